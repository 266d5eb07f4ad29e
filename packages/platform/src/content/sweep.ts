import { blobsIn, HOLDERS, ORPHANS, type Records } from '../records';
import type { Blobs } from './blobs';

/**
 * Deletes the blobs that no record has held for `graceMs`. The grace covers whoever has read a record and not yet
 * opened its blobs, or has written a blob and not yet committed its record. Any number of replicas may sweep at once.
 */
export async function sweepBlobs(root: Records, blobs: Blobs, graceMs: number, stop?: AbortSignal): Promise<void> {
  for await (const id of blobs.ids()) {
    if (stop?.aborted) return;
    if (!(await isHeld(root, id)) && (await condemn(root, id, graceMs))) await blobs.delete(id);
  }
}

/** Drops the index entries of records that have let the blob go, until it meets one that has not. */
async function isHeld(root: Records, id: string): Promise<boolean> {
  const prefix = `${HOLDERS}${id}/`;
  for await (const page of root.pages(prefix)) {
    for (const { key } of page) {
      const held = await root.transact(async (tx) => {
        const holder = await tx.get(key.slice(prefix.length));
        if (holder !== undefined && blobsIn(JSON.stringify(holder)).includes(id)) return true;
        tx.delete(key);
        return false;
      });
      if (held) return true;
    }
  }
  return false;
}

/** The first call marks the blob. A record that takes it up again removes the mark. */
function condemn(root: Records, id: string, graceMs: number): Promise<boolean> {
  return root.transact(async (tx) => {
    if (!(await tx.hasFewerThan(1, `${HOLDERS}${id}/`))) return false;
    const orphanedAt = await tx.get<number>(ORPHANS + id);
    if (orphanedAt === undefined) tx.put(ORPHANS + id, Date.now());
    if (orphanedAt === undefined || Date.now() - orphanedAt < graceMs) return false;
    tx.delete(ORPHANS + id);
    return true;
  });
}
