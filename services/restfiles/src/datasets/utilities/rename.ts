import * as z from 'zod';
import { inspectDataSet, renameDataSet, renameMember } from '@zsandbox/host/datasets';
import { badParameter, restError } from '../../errors';
import type { RestRequest } from '../../requests';
import { asOperation } from '../errors';
import { keyword, optionalName } from '../fields';
import { refuseIfMigrated } from '../recall';
import { defineUtility } from './utility';

const FIELDS = z.object({
  'from-dataset': z.object({ dsn: optionalName, member: optionalName }),
  enq: keyword('SHRW', 'EXCLU').optional(),
});

/** A rename leaves the data set where it is, so a volume in the URL must be its own. */
async function requireAtHand(request: RestRequest, name: string, volume: string | undefined): Promise<void> {
  await refuseIfMigrated(request, name);
  if (volume !== undefined) await inspectDataSet(request.host, { name, volume });
}

/** The URL has the new name. */
export const rename = defineUtility('rename', FIELDS, async (request, to, { 'from-dataset': from }) => {
  const { host } = request;
  if (from.member !== undefined && to.member !== undefined) {
    if (from.dsn !== undefined && from.dsn !== to.name) throw restError('renameAcrossLibraries');
    await requireAtHand(request, to.name, to.volume);
    return asOperation(request, 'renameMember', renameMember(host, to.name, from.member, to.member));
  }
  if (from.dsn === undefined || from.member !== undefined || to.member !== undefined) {
    throw badParameter('A rename takes two data set names, or two member names.');
  }
  await requireAtHand(request, from.dsn, to.volume);
  return asOperation(request, 'rename', renameDataSet(host, from.dsn, to.name));
});
