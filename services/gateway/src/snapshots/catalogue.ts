import { LimitError } from '@zsandbox/platform/errors';
import { ApiError } from '@zsandbox/platform/http';
import type { Records, Transaction } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';
import { retire, withDraft } from '../generations/drafts';
import { RecordWriter } from './record-copy';

const SNAPSHOTS = 'control/snapshots/';

/** A generation that has a name, and never changes. */
export interface Snapshot {
  name: string;
  generation: string;
  /** Real time, in milliseconds. */
  createdAt: number;
  /** Of its records and their content, much of which it may share with others. */
  bytes: number;
}

/** In the order of their names. */
export async function storedSnapshots(records: Records): Promise<Snapshot[]> {
  return (await records.all<Snapshot>(SNAPSHOTS)).map(({ value }) => value);
}

export async function findSnapshot(records: Records | Transaction, name: string): Promise<Snapshot> {
  const snapshot = await records.get<Snapshot>(SNAPSHOTS + name);
  if (!snapshot) throw new ApiError(404, 'not-found', `There is no snapshot ${name}.`);
  return snapshot;
}

/** For whoever has read a snapshot's records: they were all there if it still is. */
export async function confirmUnchanged(records: Records | Transaction, { name, generation }: Snapshot): Promise<void> {
  if ((await findSnapshot(records, name)).generation !== generation)
    throw new ApiError(409, 'conflict', `The snapshot ${name} was replaced while it was being read.`);
}

/** Adds a snapshot once `fill` has written all its records. `fill` gives the time that they are from. */
export async function addSnapshot(
  platform: Platform,
  { name, replace }: { name: string; replace: boolean },
  fill: (writer: RecordWriter) => Promise<number>,
): Promise<Snapshot> {
  const limit = platform.config.limits.snapshots;
  const claimName = async (tx: Transaction): Promise<Snapshot | undefined> => {
    const existing = await tx.get<Snapshot>(SNAPSHOTS + name);
    if (existing && !replace)
      throw new ApiError(409, 'exists', `The snapshot ${name} exists already. Delete it, or ask to replace it.`);
    if (!existing && !(await tx.hasFewerThan(limit, SNAPSHOTS))) throw new LimitError('limits.snapshots', limit);
    return existing;
  };
  await platform.records.transact(claimName);
  return withDraft(platform, async (draft) => {
    const { generation } = draft;
    const writer = new RecordWriter(platform, generation);
    const createdAt = await fill(writer);
    await writer.flush();
    return draft.publish(async (tx) => {
      const replaced = await claimName(tx);
      if (replaced) retire(platform, tx, replaced.generation);
      const snapshot = { name, generation, createdAt, bytes: writer.bytes };
      tx.put<Snapshot>(SNAPSHOTS + name, snapshot);
      return snapshot;
    });
  });
}

export function deleteSnapshot(platform: Platform, name: string): Promise<void> {
  return platform.records.transact(async (tx) => {
    retire(platform, tx, (await findSnapshot(tx, name)).generation);
    tx.delete(SNAPSHOTS + name);
  });
}
