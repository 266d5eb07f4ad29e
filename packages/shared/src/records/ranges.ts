/** So many items from an offset (Infinity for all the rest), or so many from the end. */
type Range = { first: number; count: number } | { tail: number };

export type RecordRange = Range;
export type ByteRange = Range;

/** On the host, a last position of 0 means the end. */
function between(first: string, last: string): Range {
  if (first === '') return { tail: Number(last) };
  return { first: Number(first), count: Number(last) === 0 ? Infinity : Math.max(Number(last) - Number(first) + 1, 0) };
}

/** Parses `first-last`, `-tail` or `first,count`. */
export function parseRecordRange(text: string): RecordRange | undefined {
  const [, first, separator, second] = /^(\d{0,20})([-,])(\d{1,20})$/.exec(text) ?? [];
  if (first === undefined || second === undefined) return undefined;
  if (separator === '-') return between(first, second);
  return first === '' ? undefined : { first: Number(first), count: Number(second) };
}

/** Parses `bytes=first-last`, `bytes=first-` or `bytes=-tail`. */
export function parseByteRange(text: string): ByteRange | undefined {
  const [, first, last] = /^bytes=(?!-$)(\d{0,20})-(\d{0,20})$/i.exec(text) ?? [];
  return first === undefined || last === undefined ? undefined : between(first, last);
}

/** The offsets that a range covers, among `size` bytes or records, with `end` past the last. Undefined if it covers none. */
export function resolveRange(range: Range, size: number): { start: number; end: number } | undefined {
  const start = 'tail' in range ? Math.max(size - range.tail, 0) : range.first;
  const end = 'tail' in range ? size : Math.min(start + range.count, size);
  return start < end ? { start, end } : undefined;
}
