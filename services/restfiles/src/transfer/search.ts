import { LimitError } from '@zsandbox/platform/errors';
import {
  type ByteSource,
  literalSearch,
  patternSearch,
  RecordTooLongError,
  searchRecords,
  type SearchScope,
  type SearchResult,
} from '@zsandbox/shared/records';
import { restError } from '../errors';
import type { RestRequest } from '../requests';
import type { Search } from './selection';
import { withWorkers } from './workers';

/** Undefined if the scope holds no records. */
export async function runSearch(
  request: RestRequest,
  source: ByteSource,
  scope: SearchScope,
  { wanted, isPattern, ignoreCase, maxRecords }: Search,
): Promise<SearchResult | undefined> {
  if (!isPattern) return searchRecords(source, { ...scope, maxRecords, search: literalSearch(wanted, ignoreCase) });
  const { searchedRecordBytes } = request.host.config.limits;
  try {
    return await withWorkers(request, (run) => {
      const search = patternSearch(async (lines) => {
        const found = await run('find', { lines, expression: wanted, ignoreCase });
        if ('problem' in found) throw restError('searchFailed').withNote(found.problem);
        return found.index;
      }, searchedRecordBytes);
      return searchRecords(source, { ...scope, maxRecords, search });
    });
  } catch (error) {
    throw error instanceof RecordTooLongError
      ? new LimitError('limits.searchedRecordBytes', searchedRecordBytes)
      : error;
  }
}
