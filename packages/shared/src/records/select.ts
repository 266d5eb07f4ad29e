import type { CodePage } from '../codepages';
import type { RecordRange } from './ranges';
import type { RecordSearch } from './search';
import { type ByteSource, sliceOf } from './source';

// Records are located first and read afterwards, so that memory stays flat however long or many they are.

const FIRST_TAIL_WINDOW = 1 << 16;
/** V8 maps fresh memory for each string of over 128 KiB, which costs more than searching it. */
const PIECE_BYTES = 1 << 15;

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

async function locate(
  source: ByteSource,
  newline: number,
  range: RecordRange,
): Promise<{ start: number; end: number }> {
  if ('tail' in range) return { start: await startOfTail(source, newline, range.tail), end: source.size };
  const start = (await pass(source, newline, 0, range.first)).end;
  return { start, end: range.count === Infinity ? source.size : (await pass(source, newline, start, range.count)).end };
}

/** The records in a range, each ended by the byte `newline`. The result is empty if there are none. */
export async function selectRecords(source: ByteSource, newline: number, range: RecordRange): Promise<ByteSource> {
  const { start, end } = await locate(source, newline, range);
  return sliceOf(source, start, end);
}

/** Text in pieces of a size that suits a search. */
export async function* decodePieces(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  page: CodePage,
): AsyncGenerator<string> {
  const decoder = page.createDecoder();
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield decoder.write(chunk.subarray(at, at + PIECE_BYTES));
  }
  yield decoder.end();
}

export interface SearchScope {
  page: CodePage;
  newline: number;
  /** The records to search. What is returned may run past them. */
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
  const scope = await locate(source, newline, range);
  if (scope.start === scope.end) return undefined;
  const index = await request.search(decodePieces(source.read(scope.start, scope.end), page));
  if (index === undefined) return { records: sliceOf(source, 0, 0), first: 0, count: 0 };
  const start = (await pass(source, newline, scope.start, index)).end;
  const { end, count } = await pass(source, newline, start, request.maxRecords);
  const skipped =
    'tail' in range ? (await pass(sliceOf(source, 0, scope.start), newline, 0, Infinity)).count : range.first;
  return { records: sliceOf(source, start, end), first: skipped + index, count };
}
