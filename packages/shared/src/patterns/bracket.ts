import { PatternError } from './error';

/** Code points, both ends included. */
export type Range = readonly [first: number, last: number];

export interface Bracket {
  negated: boolean;
  ranges: Range[];
  /** The index after the closing `]`. */
  end: number;
}

/** The classes of the POSIX locale, each as pairs of first and last character. */
const CLASSES = new Map([
  ['alnum', '09AZaz'],
  ['alpha', 'AZaz'],
  ['blank', '\t\t  '],
  ['cntrl', '\x00\x1f\x7f\x7f'],
  ['digit', '09'],
  ['graph', '!~'],
  ['lower', 'az'],
  ['print', ' ~'],
  ['punct', '!/:@[`{~'],
  ['space', '\t\r  '],
  ['upper', 'AZ'],
  ['xdigit', '09AFaf'],
]);

export const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

/** The members of a class such as `alpha`. */
export function characterClass(name: string): Range[] {
  const pairs = CLASSES.get(name);
  if (pairs === undefined) throw new PatternError(`unknown character class [:${name}:]`);
  return Array.from({ length: pairs.length / 2 }, (_, i) => [pairs.charCodeAt(2 * i), pairs.charCodeAt(2 * i + 1)]);
}

/**
 * Reads the bracket expression whose `[` is just before `start`, or gives undefined if it never closes.
 * In a wildcard, `!` negates too, a backslash escapes, and a backward range is empty rather than wrong.
 */
export function readBracket(characters: string[], start: number, dialect: 'regex' | 'wildcard'): Bracket | undefined {
  const isWildcard = dialect === 'wildcard';
  const negated = characters[start] === '^' || (isWildcard && characters[start] === '!');
  const firstMember = negated ? start + 1 : start;
  const ranges: Range[] = [];
  let at = firstMember;

  function readMember(): number | Range[] {
    const character = characters[at++] ?? '';
    if (isWildcard && character === '\\') return codeOf(characters[at++] ?? '');
    const mark = characters[at];
    if (character !== '[' || (mark !== ':' && mark !== '.' && mark !== '=')) return codeOf(character);
    const close = characters.indexOf(mark, at + 2);
    if (close < 0 || characters[close + 1] !== ']') {
      if (isWildcard) return codeOf(character);
      throw new PatternError(`unmatched [${mark}`);
    }
    const name = characters.slice(at + 1, close);
    at = close + 2;
    if (mark === ':') return characterClass(name.join(''));
    if (name.length > 1) throw new PatternError(`unknown collating element [${mark}${name.join('')}${mark}]`);
    return codeOf(name.join(''));
  }

  while (at < characters.length) {
    if (characters[at] === ']' && at > firstMember) return { negated, ranges, end: at + 1 };
    const first = readMember();
    if (typeof first !== 'number') ranges.push(...first);
    else if (characters[at] !== '-' || (characters[at + 1] ?? ']') === ']') ranges.push([first, first]);
    else {
      at++;
      const last = readMember();
      if (typeof last === 'number' && last >= first) ranges.push([first, last]);
      else if (!isWildcard) throw new PatternError('invalid end of a range in [ ]');
    }
  }
  return undefined;
}
