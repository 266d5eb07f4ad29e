import { PatternError } from './error';
import type { Pattern } from './pattern';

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

/** What a backslash and a letter stand for in sed. In ed they stand for the letter. */
const SED_ESCAPES = new Map([
  ['n', '\n'],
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
  const steps = substituteInSteps(text, substitution);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** `substitute`, pausing after each match. Every search is linear, but a long line can need very many. */
export function* substituteInSteps(text: string, substitution: Substitution): Generator<void, string | undefined> {
  const { pattern, replacement, first = 1, count = 1, maxLength } = substitution;
  let result = '';
  let copied = 0;
  let seen = 0;
  const append = (piece: string): void => {
    result += piece;
    if (result.length > maxLength) throw new PatternError(`the result is longer than ${maxLength} characters`);
  };
  for (const match of pattern.findAll(text)) {
    if (++seen >= first) {
      append(text.slice(copied, match.start));
      for (const part of replacement) append(typeof part === 'string' ? part : (match.groups[part] ?? ''));
      copied = match.end;
      if (seen - first + 1 >= count) break;
    }
    yield;
  }
  if (seen < first) return undefined;
  append(text.slice(copied));
  return result;
}
