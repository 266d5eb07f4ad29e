import * as z from 'zod';
import { deleteDataSet, migrateDataSet, recallDataSet, type DataSetRef } from '@zsandbox/host/datasets';
import type { HostSession } from '@zsandbox/host/mainframe';
import { badParameter } from '../../errors';
import { flag } from '../../fs/utilities/utility';
import { defineUtility, type Utility } from './utility';

/** Each request is done before its answer, so `wait` changes nothing. */
const FIELDS = z.object({ wait: flag.optional(), purge: flag.optional() });

function hsmRequest(name: string, act: (host: HostSession, dataSet: DataSetRef) => Promise<void>): Utility {
  return defineUtility(name, FIELDS, ({ host }, target) => {
    if (target.member !== undefined) throw badParameter(`${name} takes a whole data set, not a member.`);
    return act(host, target);
  });
}

export const hmigrate = hsmRequest('hmigrate', migrateDataSet);
export const hrecall = hsmRequest('hrecall', recallDataSet);
export const hdelete = hsmRequest('hdelete', (host, ref) => deleteDataSet(host, ref, { onlyIfMigrated: true }));
