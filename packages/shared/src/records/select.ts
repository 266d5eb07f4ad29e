import type { CodePage } from '../codepages';
import type { RecordRange } from './ranges';
import type { RecordSearch } from './search';
import { type ByteSource, sliceOf } from './source';

// Records are located first and read afterwards, so that memory stays flat however long or many they are.

const FIRST_TAIL_WINDOW = 1 << 16;

/** Passes up to `limit` records from `start`. A last record without a newline counts. */
async function pass(
  source: ByteSource,
  newline: number,
  start: number,
  limit: number,
): Promise<{ end: number; count: number }> {
  if (limit === 0 || start >= source.size) return { end: start, count: 0 };
  let count = 0;
  let offset = start;
  let end = start;
  for await (const chunk of source.read(start, source.size)) {
    for (let at = chunk.indexOf(newline); at !== -1; at = chunk.indexOf(newline, at + 1)) {
      end = offset + at + 1;
      if (++count === limit) return { end, count };
    }
    offset += chunk.length;
  }
  return { end: source.size, count: end < source.size ? count + 1 : count };
}

/** Widens a window at the end until it holds more records than are wanted: its first may be only part of one. */
async function startOfTail(source: ByteSource, newline: number, wanted: number): Promise<number> {
  for (let window = FIRST_TAIL_WINDOW; ; window *= 8) {
    const start = Math.max(source.size - window, 0);
    const { count } = await pass(source, newline, start, Infinity);
    if (count > wanted) return (await pass(source, newline, start, count - wanted)).end;
    if (start === 0) return 0;
  }
}

async function startOf(source: ByteSource, newline: number, range: RecordRange): Promise<number> {
  return 'tail' in range ? startOfTail(source, newline, range.tail) : (await pass(source, newline, 0, range.first)).end;
}

/** The records in a range, each ended by the byte `newline`. The result is empty if there are none. */
export async function selectRecords(source: ByteSource, newline: number, range: RecordRange): Promise<ByteSource> {
  const start = await startOf(source, newline, range);
  const toEnd = 'tail' in range || range.count === Infinity;
  return sliceOf(source, start, toEnd ? source.size : (await pass(source, newline, start, range.count)).end);
}

async function* decode(source: ByteSource, page: CodePage): AsyncGenerator<string> {
  const decoder = page.createDecoder();
  for await (const chunk of source.read(0, source.size)) yield decoder.write(chunk);
  yield decoder.end();
}

export interface SearchScope {
  page: CodePage;
  newline: number;
  /** Confines both the search and what it returns. */
  range: RecordRange;
}

export interface SearchRequest extends SearchScope {
  search: RecordSearch;
  maxRecords: number;
}

export interface SearchResult {
  records: ByteSource;
  /** The number of the matching record in the whole source. It and `count` are 0 if none matches. */
  first: number;
  count: number;
}

/** The first matching record and those that follow it. Undefined if the range holds no records to search. */
export async function searchRecords(source: ByteSource, request: SearchRequest): Promise<SearchResult | undefined> {
  const { page, newline, range } = request;
  const scope = await selectRecords(source, newline, range);
  if (scope.size === 0) return undefined;
  const index = await request.search(decode(scope, page));
  if (index === undefined) return { records: sliceOf(scope, 0, 0), first: 0, count: 0 };
  const start = (await pass(scope, newline, 0, index)).end;
  const { end, count } = await pass(scope, newline, start, request.maxRecords);
  const skipped =
    'tail' in range
      ? (await pass(sliceOf(source, 0, source.size - scope.size), newline, 0, Infinity)).count
      : range.first;
  return { records: sliceOf(scope, start, end), first: skipped + index, count };
}
