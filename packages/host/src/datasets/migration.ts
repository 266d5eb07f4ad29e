import { changeCatalog, putEntry, type DataSetSession } from './catalog';
import { locate, READING } from './locate';

// The content stays where it is. A migrated data set differs only in how it is listed, until its next use recalls it.

export function migrateDataSet(host: DataSetSession, name: string): Promise<void> {
  return changeCatalog(host, 'migrated', { name }, async (tx) => {
    const dataSet = await locate(host, tx, { name }, { access: 'update', hold: 'exclusive', leaveMigrated: true });
    putEntry(tx, { ...dataSet, migrated: true });
  });
}

export async function recallDataSet(host: DataSetSession, name: string): Promise<void> {
  await changeCatalog(host, 'recalled', { name }, (tx) => locate(host, tx, { name }, READING));
}
