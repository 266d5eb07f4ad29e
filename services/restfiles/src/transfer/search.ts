import { LimitError } from '@zsandbox/platform/errors';
import type { CodePage } from '@zsandbox/shared/codepages';
import {
  type ByteSource,
  decodePieces,
  literalSearch,
  patternSearch,
  type RecordRange,
  type RecordSearch,
  RecordTooLongError,
  resolveRange,
  searchRecords,
  type SearchScope,
  type SearchResult,
  sourceOf,
} from '@zsandbox/shared/records';
import { restError } from '../errors';
import type { RestRequest } from '../requests';
import type { OwnRecords } from './content';
import { whileConnected } from './respond';
import type { Search } from './selection';
import { withWorkers } from './workers';

async function withSearch<Result>(
  request: RestRequest,
  { wanted, isPattern, ignoreCase }: Search,
  work: (search: RecordSearch) => Promise<Result>,
): Promise<Result> {
  if (!isPattern) return work(literalSearch(wanted, ignoreCase));
  const { searchedRecordBytes } = request.host.config.limits;
  try {
    return await withWorkers(request, (run) => {
      const search = patternSearch(async (lines) => {
        const found = await run('find', { lines, expression: wanted, ignoreCase });
        if ('problem' in found) throw restError('searchFailed').withNote(found.problem);
        return found.index;
      }, searchedRecordBytes);
      return work(search);
    });
  } catch (error) {
    throw error instanceof RecordTooLongError
      ? new LimitError('limits.searchedRecordBytes', searchedRecordBytes)
      : error;
  }
}

/** Undefined if the scope holds no records. */
export function searchLines(
  request: RestRequest,
  source: ByteSource,
  scope: SearchScope,
  search: Search,
): Promise<SearchResult | undefined> {
  const { maxRecords } = search;
  return withSearch(request, search, (find) => searchRecords(source, { ...scope, maxRecords, search: find }));
}

/** Undefined if the range holds no records. */
export async function searchOwnRecords(
  request: RestRequest,
  records: OwnRecords,
  { page, range }: { page: CodePage; range: RecordRange },
  search: Search,
): Promise<SearchResult | undefined> {
  const span = resolveRange(range, records.count);
  if (!span) return undefined;
  const lines = whileConnected(request, records.lines(page, span.start, span.end));
  const index = await withSearch(request, search, (find) => find(decodePieces(lines, page)));
  if (index === undefined) return { records: sourceOf(Buffer.alloc(0)), first: 0, count: 0 };
  const first = span.start + index;
  const count = Math.min(search.maxRecords, records.count - first);
  return { records: await records.select({ first, count }), first, count };
}
