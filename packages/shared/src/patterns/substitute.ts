import { PatternError } from './error';
import type { Match, Pattern } from './pattern';

/** Literal text and group numbers, in order. */
export type Replacement = readonly (string | number)[];

export interface Substitution {
  pattern: Pattern;
  replacement: Replacement;
  /** The first match to replace, counted from 1. The default is 1. */
  first?: number;
  /** How many matches to replace from there on. The default is 1; Infinity is the `g` flag. */
  count?: number;
  /** A longer result is a PatternError. */
  maxLength: number;
}

/** A string that is built by `+` keeps a node for each piece, so pieces are joined this many at a time. */
const JOINED_PIECES = 4096;

/** What a backslash and a letter stand for in sed. In ed they stand for the letter. */
const SED_ESCAPES = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

/** Parses the right-hand side of an `s` command: `&` is the match, `\1` to `\9` its groups, and a backslash quotes. */
export function parseReplacement(text: string, groupCount: number, dialect: 'ed' | 'sed'): Replacement {
  return Array.from(text.matchAll(/&|\\(.?)|[^&\\]+/gs), ([piece, escaped]) => {
    if (escaped === undefined) return piece === '&' ? 0 : piece;
    if (escaped === '') throw new PatternError('trailing backslash in the replacement');
    if (!/[1-9]/.test(escaped)) return dialect === 'sed' ? (SED_ESCAPES.get(escaped) ?? escaped) : escaped;
    if (+escaped > groupCount) throw new PatternError(`the replacement uses ${piece}, but there is no such group`);
    return +escaped;
  });
}

/** The text with its matches replaced, or undefined if none was. */
export function substitute(text: string, substitution: Substitution): string | undefined {
  const splicer = new Splicer(text, substitution);
  for (const match of substitution.pattern.findAll(text)) if (!splicer.take(match)) break;
  return splicer.finish();
}

/** `substitute` for a caller that finds the matches itself: every search is linear, but a line can need very many. */
export class Splicer {
  private result = '';
  private pieces: string[] = [];
  private length = 0;
  private copied = 0;
  private seen = 0;
  private replaced = 0;

  constructor(
    private readonly text: string,
    private readonly substitution: Omit<Substitution, 'pattern'>,
  ) {}

  /** Takes the next match. False once no more are wanted. */
  take(match: Match): boolean {
    const { replacement, first = 1, count = 1 } = this.substitution;
    if (++this.seen < first) return true;
    this.append(this.text.slice(this.copied, match.start));
    for (const part of replacement) this.append(typeof part === 'string' ? part : (match.groups[part] ?? ''));
    this.copied = match.end;
    return ++this.replaced < count;
  }

  finish(): string | undefined {
    if (this.replaced === 0) return undefined;
    this.append(this.text.slice(this.copied));
    return this.result + this.pieces.join('');
  }

  private append(piece: string): void {
    const { maxLength } = this.substitution;
    this.length += piece.length;
    if (this.length > maxLength) throw new PatternError(`the result is longer than ${maxLength} characters`);
    if (this.pieces.push(piece) < JOINED_PIECES) return;
    this.result += this.pieces.join('');
    this.pieces = [];
  }
}
