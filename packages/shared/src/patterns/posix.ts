import { codeOf, readBracket } from './bracket';
import { PatternError } from './error';

const MAX_REPEAT = 1000;

// RE2 has no look-ahead, but a boundary together with the character before it tells what follows.
export const AFTER_NON_WORD = '(?<!\\w)';
export const BEFORE_NON_WORD = '(?:(?<=\\w)\\b|(?<!\\w)\\B)';

const ESCAPED_ATOMS = new Map([
  ['n', '\\n'],
  ['t', '\\t'],
  ['w', '\\w'],
  ['W', '\\W'],
  ['s', '[[:space:]]'],
  ['S', '[^[:space:]]'],
  ['b', '\\b'],
  ['B', '\\B'],
  ['<', '(?:(?<!\\w)\\b)'],
  ['>', '(?:(?<=\\w)\\b)'],
]);

/** Operators that stand bare in an extended expression and after a backslash in a basic one. */
const DIALECT_OPERATORS = '(){|+?';

const hex = (code: number): string => `\\x{${code.toString(16)}}`;

export const quoteLiteral = (text: string): string => text.replace(/\W/gu, (character) => hex(codeOf(character)));

/** Rewrites a POSIX regular expression in RE2's syntax. Groups keep their numbers. */
export function translatePosix(source: string, dialect: 'basic' | 'extended'): string {
  return new Translator([...source], dialect === 'extended').translate();
}

class Translator {
  private at = 0;
  /** The finished pieces of the innermost open group; a repetition applies to the last. */
  private pieces: string[] = [];
  private readonly enclosing: string[][] = [];

  constructor(
    private readonly characters: string[],
    private readonly extended: boolean,
  ) {}

  translate(): string {
    while (this.at < this.characters.length) this.step();
    if (this.enclosing.length > 0) throw new PatternError(`unmatched ${this.spell('(')}`);
    return this.pieces.join('');
  }

  private step(): void {
    const escaped = this.characters[this.at] === '\\';
    if (escaped) this.at++;
    const character = this.characters[this.at++];
    if (character === undefined) throw new PatternError('trailing backslash');
    if (DIALECT_OPERATORS.includes(character) && escaped !== this.extended) this.operator(character);
    else if (escaped) this.pieces.push(escapedAtom(character));
    else if (character === '*') this.repeat('*');
    else this.pieces.push(this.plainAtom(character));
  }

  private plainAtom(character: string): string {
    if (character === '.') return '.';
    if (character === '[') return this.bracket();
    if (character === '^' && (this.extended || this.atBranchStart())) return '^';
    if (character === '$' && (this.extended || this.atBasicBranchEnd())) return '$';
    return quoteLiteral(character);
  }

  private operator(operator: string): void {
    if (operator === '|') this.pieces.push('|');
    else if (operator === '{') this.interval();
    else if (operator === ')') this.closeGroup();
    else if (operator === '(') {
      this.enclosing.push(this.pieces);
      this.pieces = [];
    } else this.repeat(operator);
  }

  private closeGroup(): void {
    const outer = this.enclosing.pop();
    if (outer) {
      outer.push(`(${this.pieces.join('')})`);
      this.pieces = outer;
    } else if (this.extended) this.pieces.push(quoteLiteral(')'));
    else throw new PatternError('unmatched \\)');
  }

  private repeat(quantifier: string): void {
    const followsAnchor = !this.extended && this.pieces.at(-1) === '^';
    if (!this.atBranchStart() && !followsAnchor) {
      // The wrapping keeps RE2 from reading `a*?` as a lazy repetition or refusing `a**`.
      this.pieces.push(`(?:${this.pieces.pop()}${quantifier})`);
    } else if (!this.extended && quantifier.length === 1) this.pieces.push(quoteLiteral(quantifier));
    else throw new PatternError(`nothing to repeat before ${quantifier}`);
  }

  private interval(): void {
    const ahead = this.characters.slice(this.at, this.at + 24).join('');
    const found = (this.extended ? /^(?=[\d,])(\d*)(,?)(\d*)\}/ : /^(?=[\d,])(\d*)(,?)(\d*)\\\}/).exec(ahead);
    if (!found) {
      if (!this.extended) throw new PatternError('invalid or unmatched \\{');
      this.pieces.push(quoteLiteral('{'));
      return;
    }
    const [text, least = '', comma = '', most = ''] = found;
    if (Math.max(+least, +most) > MAX_REPEAT) throw new PatternError(`a repetition count is over ${MAX_REPEAT}`);
    if (most !== '' && +most < +least) throw new PatternError(`invalid repetition count {${least},${most}}`);
    this.at += text.length;
    this.repeat(`{${+least}${comma}${most && +most}}`);
  }

  private bracket(): string {
    const bracket = readBracket(this.characters, this.at, 'regex');
    if (!bracket) throw new PatternError('unmatched [');
    this.at = bracket.end;
    const members = bracket.ranges.map(([first, last]) => `${hex(first)}-${hex(last)}`);
    return `[${bracket.negated ? '^' : ''}${members.join('')}]`;
  }

  private atBranchStart(): boolean {
    return (this.pieces.at(-1) ?? '|') === '|';
  }

  private atBasicBranchEnd(): boolean {
    return ['', '\\)', '\\|'].includes(this.characters.slice(this.at, this.at + 2).join(''));
  }

  private spell(operator: string): string {
    return this.extended ? operator : `\\${operator}`;
  }
}

function escapedAtom(character: string): string {
  if (/[1-9]/.test(character)) throw backReferenceError(`\\${character}`);
  return ESCAPED_ATOMS.get(character) ?? quoteLiteral(character);
}

export function backReferenceError(reference: string): PatternError {
  return new PatternError(`back-references in a pattern (${reference}) are not supported`);
}
