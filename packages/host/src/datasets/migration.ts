import { changeCatalog, putEntry, type DataSetSession } from './catalog';
import { locate, READING } from './locate';
import type { DataSetRef } from './names';

// The content stays where it is. A migrated data set differs only in how it is listed, until its next use recalls it.

export function migrateDataSet(host: DataSetSession, ref: DataSetRef): Promise<void> {
  return changeCatalog(host, 'migrated', ref, async (tx) => {
    const dataSet = await locate(host, tx, ref, { access: 'update', hold: 'exclusive', leaveMigrated: true });
    putEntry(tx, { ...dataSet, migrated: true });
  });
}

export async function recallDataSet(host: DataSetSession, ref: DataSetRef): Promise<void> {
  await changeCatalog(host, 'recalled', ref, (tx) => locate(host, tx, ref, READING));
}
