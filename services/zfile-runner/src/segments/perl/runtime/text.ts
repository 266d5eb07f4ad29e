import { EBCDIC_TO_LATIN1 } from '@zsandbox/shared/codepages';
import { unsupported } from '../errors';

export function characterOf(code: number): string {
  const character = EBCDIC_TO_LATIN1[code];
  if (character === undefined) throw unsupported('character codes outside 0 to 255');
  return String.fromCharCode(character);
}

// V8 keeps a joined string as a tree of its parts, and a slice as a view of the whole. Either can take far more memory
// than its length, by which a script is charged, so `concatenate` and `copySlice` bound the difference.

export function concatenate(a: string, b: string): string {
  const length = a.length + b.length;
  const thirtySecond = Math.max(0, 26 - Math.clz32(length));
  const grewEnough = length >> thirtySecond !== Math.max(a.length, b.length) >> thirtySecond;
  return grewEnough ? [a, b].join('') : a + b;
}

export function copySlice(text: string, start: number, end: number): string {
  return Buffer.from(text.slice(start, end), 'latin1').toString('latin1');
}

/** The offsets of a needle from `from` on, overlaps included. Knuth-Morris-Pratt, since `indexOf` can take quadratic time. */
export function* occurrences(haystack: string, needle: string, from: number): Generator<number> {
  const fallback = new Int32Array(needle.length + 1);
  const extend = (matched: number, code: number): number => {
    let length = matched;
    while (length > 0 && needle.charCodeAt(length) !== code) length = fallback[length]!;
    return needle.charCodeAt(length) === code ? length + 1 : 0;
  };
  for (let at = 1; at < needle.length; at++) fallback[at + 1] = extend(fallback[at]!, needle.charCodeAt(at));
  for (let at = from, matched = 0; at <= haystack.length; at++) {
    if (matched === needle.length) yield at - matched;
    matched = extend(matched, haystack.charCodeAt(at));
  }
}

/** Whether `++` counts in text: `az` is followed by `ba`, and `09` by `10`. */
export function isCounter(text: string): boolean {
  return /^(?:[A-Za-z]+\d*|0\d+)$/.test(text);
}

const WRAPS = new Map([
  ['z', 'a'],
  ['Z', 'A'],
  ['9', '0'],
]);

export function successor(text: string): string {
  const bytes = Buffer.from(text, 'latin1');
  for (let at = text.length - 1; at >= 0; at--) {
    const wrapped = WRAPS.get(text.charAt(at));
    bytes[at] = wrapped ? wrapped.charCodeAt(0) : bytes[at]! + 1;
    if (!wrapped) return bytes.toString('latin1');
  }
  const wrapped = bytes.toString('latin1');
  return (wrapped.startsWith('0') ? '1' : wrapped.charAt(0)) + wrapped;
}
