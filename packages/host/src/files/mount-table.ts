import type { Transaction } from '@zsandbox/platform/records';
import { FileError } from './errors';
import type { Place } from './lookup';
import type { Stat } from './node';

const MOUNTS_KEY = 'mounts';

/** A memory file system, as it is stored. */
export interface Mount {
  name: string;
  mountPoint: string;
  rootId: string;
  /** The directories that lead to it. */
  ancestorIds: string[];
}

export async function readMounts(tx: Transaction): Promise<Mount[]> {
  return (await tx.get<Mount[]>(MOUNTS_KEY)) ?? [];
}

export function putMounts(tx: Transaction, mounts: Mount[]): void {
  tx.put(MOUNTS_KEY, mounts);
}

/** A directory with a mount below it stays where it is, which keeps the table's paths true. */
export async function requireNoMountBelow(tx: Transaction, directory: Stat, path: string): Promise<void> {
  const below = (await readMounts(tx)).find(({ ancestorIds }) => ancestorIds.includes(directory.id));
  if (below) throw new FileError('EBUSY', path, `A file system is mounted on ${below.mountPoint}.`);
}

/** Tells apart the file systems that entries are in. The root file system gives undefined. */
export function fileSystemOf({ ancestors }: Place): string | undefined {
  return ancestors.findLast(({ node }) => node.covers !== undefined)?.node.id;
}
