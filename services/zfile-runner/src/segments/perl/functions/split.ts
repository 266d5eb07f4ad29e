import { unsupported } from '../errors';
import { collect } from '../runtime/evaluate';
import { copySlice, occurrences } from '../runtime/text';
import { toIndex, toText } from '../runtime/values';
import type { Builtin } from './builtin';

type Span = readonly [start: number, end: number];

const ANY_SPACE = '\\s+';
const WHITE_SPACE = /[ \t\n\r\f\v]+/g;
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

/** The text that a pattern matches, if it matches nothing else. */
function plainText(pattern: string): string {
  return pattern.replace(/\\([^]?)|[$()*+.?[^{|]/g, (_, escaped?: string) => {
    if (!escaped || /[^\Wtnr]/.test(escaped)) throw unsupported('regular expressions: split takes plain text or \\s+');
    return ESCAPES[escaped] ?? escaped;
  });
}

/** Throws unless split can match the pattern. */
export function checkPattern(pattern: string): void {
  if (pattern !== ANY_SPACE) plainText(pattern);
}

function* separators(text: string, pattern: string): Generator<Span> {
  if (pattern === ANY_SPACE) {
    for (const match of text.matchAll(WHITE_SPACE)) yield [match.index, match.index + match[0].length];
    return;
  }
  const needle = plainText(pattern);
  let free = needle === '' ? 1 : 0;
  for (const start of occurrences(text, needle, 0)) {
    if (start < free) continue;
    free = start + needle.length;
    yield [start, free];
  }
}

function* fields(text: string, pattern: string, limit: number): Generator<string> {
  let start = 0;
  let count = 1;
  for (const [end, next] of separators(text, pattern)) {
    if (count++ === limit) break;
    yield copySlice(text, start, end);
    start = next;
  }
  if (text !== '') yield copySlice(text, start, text.length);
}

/** A single blank as the pattern means any white space, with none at the start. */
export const split: Builtin = {
  min: 2,
  max: 3,
  apply([pattern, value, limit], machine) {
    const onWords = pattern === ' ';
    const text = onWords ? toText(value).replace(/^[ \t\n\r\f\v]+/, '') : toText(value);
    const parts = collect(machine, fields(text, onWords ? ANY_SPACE : toText(pattern), toIndex(limit)));
    while (toIndex(limit) === 0 && parts.at(-1) === '') parts.pop();
    return parts;
  },
};
