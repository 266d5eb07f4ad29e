import { findDataSet, recallDataSet } from '@zsandbox/host/datasets';
import { badParameter, restError } from '../errors';
import { header, type RestRequest } from '../requests';

export function recallModeOf({ req }: RestRequest): string | undefined {
  const mode = header(req, 'x-ibm-migrated-recall')?.toLowerCase();
  if (mode === undefined || ['wait', 'nowait', 'error'].includes(mode)) return mode;
  throw badParameter(`X-IBM-Migrated-Recall must be wait, nowait or error, not "${mode}".`);
}

/** Using a migrated data set recalls it, unless the client asks not to wait for that or not to have it done. */
export async function refuseIfMigrated(request: RestRequest, name: string): Promise<void> {
  const mode = recallModeOf(request) ?? 'wait';
  if (mode === 'wait' || !(await findDataSet(request.host, name))?.migrated) return;
  if (mode === 'nowait') await recallDataSet(request.host, { name });
  throw restError('dataSetMigrated', { dsn: name }).withNote(mode === 'nowait' ? 'A recall was requested.' : undefined);
}
