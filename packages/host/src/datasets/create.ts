import { randomBytes } from 'node:crypto';
import { EMPTY_CONTENT } from '@zsandbox/platform/content';
import type { Transaction } from '@zsandbox/platform/records';
import { requireAccess } from './access';
import { isPartitioned, resolveAttributes, type WantedAttributes } from './attributes';
import { bodyKey, changeCatalog, putEntry, type Body, type DataSet, type DataSetSession } from './catalog';
import { DataSetError } from './errors';
import { requireUnheld } from './holds';
import { findEntry, requireValidName } from './locate';

export interface NewDataSet extends WantedAttributes {
  /** The name of a data set that supplies the attributes which are left out. */
  like?: string | undefined;
}

export async function requireVacant(host: DataSetSession, tx: Transaction, name: string): Promise<void> {
  if (await findEntry(host, tx, name)) throw new DataSetError('exists', { name });
  await requireUnheld(host, tx, { name }, 'exclusive');
}

async function modelOf(host: DataSetSession, tx: Transaction, name: string): Promise<DataSet> {
  requireValidName({ name });
  const model = await findEntry(host, tx, name);
  if (!model) throw new DataSetError('notFound', { name });
  return model;
}

export async function addEntry(
  host: DataSetSession,
  tx: Transaction,
  name: string,
  { like, ...wanted }: NewDataSet,
  lifetime: Pick<DataSet, 'endsWith' | 'temporary'> = {},
): Promise<DataSet> {
  requireValidName({ name });
  const attributes = resolveAttributes(name, wanted, like === undefined ? undefined : await modelOf(host, tx, like));
  if (!lifetime.temporary) await requireAccess(host, { name }, 'alter');
  await requireVacant(host, tx, name);
  const id = randomBytes(12).toString('base64url');
  const dataSet = { id, name, ...attributes, createdAt: host.clock.now(), blocks: 0, members: 0, ...lifetime };
  putEntry(tx, dataSet);
  if (!isPartitioned(dataSet)) tx.put<Body>(bodyKey(id), { content: EMPTY_CONTENT, records: 0 });
  return dataSet;
}

export function createDataSet(host: DataSetSession, name: string, wanted: NewDataSet = {}): Promise<DataSet> {
  return changeCatalog(host, 'created', { name }, (tx) => addEntry(host, tx, name, wanted));
}
