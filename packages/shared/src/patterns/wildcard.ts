import { codeOf, readBracket, type Bracket } from './bracket';
import { PatternError } from './error';

const MAX_WILDCARD_LENGTH = 2048;

/** `*`, or the set that one character must belong to. */
type Element = '*' | Omit<Bracket, 'end'>;

/**
 * Compiles a shell wildcard, as fnmatch(3) without flags: `/` and a leading `.` are ordinary, so a caller that expands
 * paths matches one name at a time. An unclosed `[` is literal. An unknown class is a PatternError.
 */
export function compileWildcard(wildcard: string, { ignoreCase = false } = {}): (name: string) => boolean {
  if (wildcard.length > MAX_WILDCARD_LENGTH) {
    throw new PatternError(`the wildcard is too large: it has over ${MAX_WILDCARD_LENGTH} characters`);
  }
  const elements = parse([...wildcard]);
  const spellings = (character: string): number[] =>
    (ignoreCase ? [character.toLowerCase(), character.toUpperCase()] : [character]).map(codeOf);
  return (name) => matches(elements, Array.from(name, spellings));
}

/** Whether the text has an unescaped `*`, `?` or `[`. */
export function hasWildcard(text: string): boolean {
  return /[*?[]/.test(text.replace(/\\./gs, ''));
}

/** A wildcard that matches exactly this text, also when it ends up between brackets. */
export function escapeWildcard(text: string): string {
  return text.replace(/[\\*?[\]!^-]/g, '\\$&');
}

export function unescapeWildcard(wildcard: string): string {
  return wildcard.replace(/\\(.)/gs, '$1');
}

function parse(characters: string[]): Element[] {
  const elements: Element[] = [];
  let at = 0;
  while (at < characters.length) {
    const character = characters[at++] ?? '';
    const bracket = character === '[' ? readBracket(characters, at, 'wildcard') : undefined;
    if (bracket) {
      elements.push(bracket);
      at = bracket.end;
    } else if (character === '*') elements.push('*');
    else if (character === '?') elements.push({ negated: true, ranges: [] });
    else {
      const code = codeOf(character === '\\' ? (characters[at++] ?? character) : character);
      elements.push({ negated: false, ranges: [[code, code]] });
    }
  }
  return elements;
}

/** Only the latest `*` is ever retried, since it can absorb whatever an earlier one could: no exponential case. */
function matches(elements: Element[], name: number[][]): boolean {
  let next = 0;
  let at = 0;
  let star: { next: number; at: number } | undefined;
  while (at < name.length) {
    const element = elements[next];
    if (element === '*') star = { next: ++next, at };
    else if (element && accepts(element, name[at] ?? [])) {
      next++;
      at++;
    } else if (star) {
      next = star.next;
      at = ++star.at;
    } else return false;
  }
  return elements.slice(next).every((element) => element === '*');
}

function accepts({ negated, ranges }: Exclude<Element, '*'>, codes: number[]): boolean {
  return negated !== ranges.some(([first, last]) => codes.some((code) => code >= first && code <= last));
}
