import type { Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { isAlive } from '../tso';
import { requireAccess, type AccessLevel } from './access';
import { isPartitioned } from './attributes';
import { catalogOf, dropEntry, entryKey, putEntry, type DataSet, type DataSetSession } from './catalog';
import { DataSetError } from './errors';
import { requireUnheld, type HoldKind } from './holds';
import { isDataSetName, isMemberName, MAX_NAME_LENGTH, type DataSetRef } from './names';

const SPELLING = '1 to 8 letters, digits or national characters (@ # $), and does not start with a digit';

export function requireValidName(ref: DataSetRef): void {
  if (!isDataSetName(ref.name)) {
    const problem = `A data set name has at most ${MAX_NAME_LENGTH} characters. Each qualifier has ${SPELLING}.`;
    throw new DataSetError('badName', ref, problem);
  }
  if (ref.member === undefined || isMemberName(ref.member)) return;
  if (/^(0|[+-]\d+)$/.test(ref.member)) {
    throw new DataSetError('notEmulated', ref, 'Generation data groups are not emulated.');
  }
  throw new DataSetError('badName', ref, `A member name has ${SPELLING}.`);
}

export async function hasEnded(host: HostSession, { endsWith }: DataSet): Promise<boolean> {
  return endsWith !== undefined && !(await isAlive(host, endsWith));
}

/** Finishes the deletion of a data set that ended with its address space. */
export async function findEntry(host: HostSession, tx: Transaction, name: string): Promise<DataSet | undefined> {
  const dataSet = await tx.get<DataSet>(entryKey(name));
  if (!dataSet || !(await hasEnded(host, dataSet))) return dataSet;
  dropEntry(tx, dataSet);
  return undefined;
}

/** Anyone may look in the catalog. */
export async function findDataSet(host: HostSession, name: string): Promise<DataSet | undefined> {
  requireValidName({ name });
  return catalogOf(host).transact((tx) => findEntry(host, tx, name));
}

export interface Use {
  access: AccessLevel;
  hold: HoldKind;
  /** Otherwise a migrated data set is recalled, which takes no time. */
  leaveMigrated?: boolean;
}

export const READING: Use = { access: 'read', hold: 'shared' };
export const WRITING: Use = { access: 'update', hold: 'shared' };
export const ALTERING: Use = { access: 'alter', hold: 'exclusive' };

/** What every operation starts with: the name, the catalog, other users' holds, then the user's authority. */
export async function locate(host: DataSetSession, tx: Transaction, ref: DataSetRef, use: Use): Promise<DataSet> {
  requireValidName(ref);
  const [dataSet] = await Promise.all([findEntry(host, tx, ref.name), requireUnheld(host, tx, ref, use.hold)]);
  if (!dataSet) throw new DataSetError('notFound', ref);
  if (dataSet.temporary) {
    if (dataSet.endsWith?.token !== host.addressSpace?.token) throw new DataSetError('notFound', ref);
  } else await requireAccess(host, ref, use.access);
  if (ref.volume !== undefined && ref.volume !== dataSet.volume) throw new DataSetError('notFound', ref);
  if (ref.member !== undefined && !isPartitioned(dataSet)) throw new DataSetError('notPartitioned', ref);
  if (!dataSet.migrated || use.leaveMigrated) return dataSet;
  const recalled = { ...dataSet, migrated: undefined };
  putEntry(tx, recalled);
  return recalled;
}

/** For something that holds records: a sequential data set, or a member, which need not exist yet. */
export async function locateBody(host: DataSetSession, tx: Transaction, ref: DataSetRef, use: Use): Promise<DataSet> {
  const dataSet = await locate(host, tx, ref, use);
  if (ref.member === undefined && isPartitioned(dataSet)) throw new DataSetError('memberRequired', ref);
  return dataSet;
}

export async function locateLibrary(
  host: DataSetSession,
  tx: Transaction,
  ref: DataSetRef,
  use: Use,
): Promise<DataSet> {
  const dataSet = await locate(host, tx, ref, use);
  if (!isPartitioned(dataSet)) throw new DataSetError('notPartitioned', ref);
  return dataSet;
}

/** The catalog entry of a data set that the user may read. */
export function inspectDataSet(host: DataSetSession, ref: DataSetRef): Promise<DataSet> {
  return catalogOf(host).transact((tx) => locate(host, tx, ref, READING));
}
