import type { HostSession } from '../mainframe';
import {
  bodiesOf,
  bodyKey,
  catalogOf,
  changeCatalog,
  DISCARDED,
  dropEntry,
  ENDING,
  entryKey,
  memberKey,
  membersOf,
  putEntry,
  type Body,
  type DataSet,
  type DataSetSession,
} from './catalog';
import { DataSetError } from './errors';
import { breakHoldsUnder, sweepHolds } from './holds';
import { ALTERING, findEntry, locate, WRITING } from './locate';
import type { DataSetRef } from './names';
import { blocksOf } from './write';

/** What a crash leaves is still listed, so a later call finishes it. */
async function deleteDiscarded(host: HostSession): Promise<void> {
  const catalog = catalogOf(host);
  for await (const page of catalog.pages<string>(DISCARDED)) {
    for (const { key, value: id } of page) {
      await Promise.all([catalog.deleteAll(membersOf(id)), catalog.deleteAll(bodiesOf(id))]);
      await catalog.delete(key);
    }
  }
}

function deleteMember(host: DataSetSession, ref: DataSetRef, member: string): Promise<void> {
  return changeCatalog(host, 'deleted', ref, async (tx) => {
    const library = await locate(host, tx, ref, WRITING);
    const body = await tx.get<Body>(bodyKey(library.id, member));
    if (!body) throw new DataSetError('memberNotFound', ref);
    tx.delete(bodyKey(library.id, member));
    tx.delete(memberKey(library.id, member));
    putEntry(tx, { ...library, members: library.members - 1, blocks: library.blocks - blocksOf(library, body) });
  });
}

/** Deletes the member if one is named, and otherwise the data set. */
export async function deleteDataSet(
  host: DataSetSession,
  ref: DataSetRef,
  { onlyIfMigrated = false } = {},
): Promise<void> {
  if (ref.member !== undefined) return deleteMember(host, ref, ref.member);
  const hadMembers = await changeCatalog(host, 'deleted', ref, async (tx) => {
    const dataSet = await locate(host, tx, ref, { ...ALTERING, leaveMigrated: true });
    if (onlyIfMigrated && !dataSet.migrated) throw new DataSetError('notMigrated', ref);
    dropEntry(tx, dataSet);
    return dataSet.members > 0;
  });
  if (hadMembers) await deleteDiscarded(host);
}

/** For a reset: deletes all under a first qualifier on the session's system, whoever holds it. Not in one commit. */
export async function deleteDataSetsUnder(host: HostSession, qualifier: string): Promise<void> {
  const catalog = catalogOf(host);
  for await (const page of catalog.pages(entryKey(qualifier))) {
    await catalog.transact(async (tx) => {
      const entries = await tx.getMany<DataSet>(page.map(({ key }) => key));
      entries.forEach((dataSet) => dataSet && dropEntry(tx, dataSet));
    });
  }
  await breakHoldsUnder(host, qualifier);
  await deleteDiscarded(host);
}

async function deleteEnded(host: HostSession): Promise<void> {
  const catalog = catalogOf(host);
  for await (const page of catalog.pages<string>(ENDING)) {
    for (const { key, value: name } of page) {
      await catalog.transact(async (tx) => {
        if (!(await findEntry(host, tx, name))?.endsWith) tx.delete(key);
      });
    }
  }
}

/** Removes from the store, on every system, what ended address spaces and interrupted deletions left. */
export async function sweepDataSets(host: HostSession): Promise<void> {
  for (const { nickname: system } of host.config.systems) {
    for (const sweep of [sweepHolds, deleteEnded, deleteDiscarded]) await sweep({ ...host, system });
  }
}
