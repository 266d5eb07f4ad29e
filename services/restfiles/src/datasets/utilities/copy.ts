import * as z from 'zod';
import {
  copyDataSet,
  DataSetError,
  inspectDataSet,
  requireExecutableFormat,
  transfer,
  type DataSetRef,
} from '@zsandbox/host/datasets';
import { FileError } from '@zsandbox/host/files';
import { badParameter, explainFileError, restError } from '../../errors';
import { absolutePath, flag } from '../../fs/utilities/utility';
import type { RestRequest } from '../../requests';
import { asOperation } from '../errors';
import { keyword, optionalName, requiredName } from '../fields';
import { refuseIfMigrated } from '../recall';
import { defineUtility } from './utility';

const FILE = z.object({ filename: absolutePath, type: keyword('text', 'binary', 'executable').nullish() });

const FIELDS = z.object({
  'from-dataset': z.object({ dsn: requiredName, member: optionalName, volser: optionalName }).optional(),
  'from-file': FILE.optional(),
  enq: keyword('SHR', 'SHRW', 'EXCLU').optional(),
  replace: flag.optional(),
});

async function copyFile(
  { host }: RestRequest,
  file: z.output<typeof FILE>,
  to: DataSetRef,
  replace?: boolean,
): Promise<void> {
  const type = (file.type ?? 'text') === 'text' ? 'text' : 'binary';
  if (file.type === 'executable') requireExecutableFormat(await inspectDataSet(host, to), to);
  const precondition = (current: unknown): void => {
    if (current && to.member !== undefined && replace === false) throw new DataSetError('memberExists', to);
  };
  const copying = transfer(host, [{ path: file.filename }], to, { type, precondition });
  const { truncated } = await copying.catch((error: unknown) => {
    throw error instanceof FileError ? explainFileError('read', error) : error;
  });
  if (truncated) throw restError('recordTruncated');
}

export const copy = defineUtility('copy', FIELDS, async (request, to, fields) => {
  const { 'from-dataset': dataSet, 'from-file': file, replace } = fields;
  await refuseIfMigrated(request, to.name);
  if (file && !dataSet) return copyFile(request, file, to, replace);
  if (!dataSet || file) throw badParameter('A copy takes either from-dataset or from-file.');
  await refuseIfMigrated(request, dataSet.dsn);
  const from = { name: dataSet.dsn, member: dataSet.member, volume: dataSet.volser };
  return asOperation(request, 'copy', copyDataSet(request.host, from, to, { replace }));
});
