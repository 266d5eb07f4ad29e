import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { readEntries } from './list';
import { existing, lookup, parentOf, type Place } from './lookup';
import { putMounts, readMounts, requireNoMountBelow } from './mount-table';
import type { FileNode } from './node';
import { findStat, realPath } from './read';
import { changeTree, dropLink, entryKey, newNode, nodeKey, putNode, readTree, treeOf } from './tree';

// Mounting points a directory's name at a new, empty directory that remembers the one it covers.
// Lookups therefore know nothing of mounts, and pay nothing for them.

const MAX_MOUNTS = 64;
const NAME = /^[\w.@#$-]{1,44}$/;
/** The directories of unmounted file systems that have yet to be deleted, by id. */
const DISCARDED = 'discarded/';

export interface FileSystem {
  name: string;
  type: 'TFS' | 'MFS';
  mountPoint: string;
}

/** The root file system, then the others in the order of their mounting. */
export async function listFileSystems(host: HostSession): Promise<FileSystem[]> {
  const mounts = await readTree(host, readMounts);
  return [
    { name: rootName(host), type: 'TFS', mountPoint: '/' },
    ...mounts.map(({ name, mountPoint }) => ({ name, type: 'MFS', mountPoint }) as const),
  ];
}

/** Whether a memory file system is mounted on exactly this directory. */
export async function isMounted(host: HostSession, path: string): Promise<boolean> {
  return (await findStat(host, path))?.covers !== undefined;
}

/** Mounts an empty memory file system, whose root takes the owner and mode of the directory that it hides. */
export async function mountMemory(host: HostSession, path: string, wantedName?: string): Promise<void> {
  const mountPoint = await mountPointAt(host, path);
  if (wantedName !== undefined && !NAME.test(wantedName)) {
    throw new FileError('EINVAL', path, 'A file system name has 1 to 44 letters, digits or characters of "._@#$-".');
  }
  await changeTree(host, 'mounted a file system on', path, async (tx) => {
    const place = await lookup(host, tx, mountPoint, { follow: false });
    const covered = existing(place);
    if (covered.type !== 'directory') throw new FileError('ENOTDIR', path);
    if (covered.covers !== undefined) throw new FileError('EBUSY', path, 'A file system is mounted there already.');
    const key = entryKeyOf(place);
    await requireNoMountBelow(tx, covered, path);

    const mounts = await readMounts(tx);
    if (mounts.length >= MAX_MOUNTS) throw new FileError('ENOSPC', path, `The limit is ${MAX_MOUNTS} mounts.`);
    const taken = new Set([rootName(host), ...mounts.map(({ name }) => name)]);
    const name = wantedName ?? freeName(taken);
    if (taken.has(name)) throw new FileError('EBUSY', path, `${name} is mounted already.`);

    const { mode, uid, acls, id: covers } = covered;
    const root = { ...newNode(host, covered, 'directory', mode), uid, acls, covers };
    putNode(tx, root);
    tx.put(key, root.id);
    const ancestorIds = place.ancestors.map(({ node }) => node.id);
    putMounts(tx, [...mounts, { name, mountPoint, rootId: root.id, ancestorIds }]);
  });
}

/** Shows the hidden directory again in one commit, and then deletes what the file system held. */
export async function unmount(host: HostSession, path: string): Promise<void> {
  const mountPoint = await mountPointAt(host, path);
  await changeTree(host, 'unmounted', path, async (tx) => {
    const place = await lookup(host, tx, mountPoint, { follow: false });
    const root = existing(place);
    const key = entryKeyOf(place);
    if (root.covers === undefined) throw new FileError('EINVAL', path, 'No file system is mounted there.');
    await requireNoMountBelow(tx, root, path);
    const others = (await readMounts(tx)).filter(({ rootId }) => rootId !== root.id);
    putMounts(tx, others);
    tx.put(key, root.covers);
    tx.put(DISCARDED + root.id, root.id);
  });
  await deleteDiscarded(host);
}

async function mountPointAt(host: HostSession, path: string): Promise<string> {
  if (!host.user.admin) throw new FileError('EPERM', path);
  return realPath(host, path);
}

const rootName = (host: HostSession): string => `OMVS.${host.system}.ROOT`;
const entryKeyOf = (place: Place): string => entryKey(parentOf(place).id, place.name);

function freeName(taken: Set<string>): string {
  let number = 1;
  while (taken.has(`MFS${number}`)) number++;
  return `MFS${number}`;
}

/** One page of one directory a commit. What a crash leaves is still listed, so the next unmount finishes it. */
async function deleteDiscarded(host: HostSession): Promise<void> {
  const tree = treeOf(host);
  for (;;) {
    const [next] = await tree.range<string>({ prefix: DISCARDED, limit: 1 });
    if (!next) return;
    const { key, value: id } = next;
    await tree.transact(async (tx) => {
      const directory = await tx.get<FileNode>(nodeKey(id));
      const { entries } = directory ? await readEntries(host, tx, { ...directory, id }, {}) : { entries: [] };
      const stillThere = await tx.getMany<string>(entries.map(({ name }) => entryKey(id, name)));
      if (stillThere.includes(undefined)) tx.restart();
      for (const { name, stat } of entries) {
        tx.delete(entryKey(id, name));
        if (stat.type === 'directory') tx.put(DISCARDED + stat.id, stat.id);
        else await dropLink(tx, stat.id);
      }
      if (entries.length > 0) return;
      await dropLink(tx, id);
      tx.delete(key);
    });
  }
}
