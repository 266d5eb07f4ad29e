import type { Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { readEntries, type DirectoryEntry } from './list';
import { existing, lookupEntry, parentOf, type Place } from './lookup';
import type { Stat } from './node';
import { joinPath } from './paths';
import { EXECUTE, READ, requireAccess, requireUnlinkAccess } from './permissions';
import { changeTree, dropLink, entriesOf, entryKey, putEntry, readTree } from './tree';

/** `file` takes links too. */
type Kind = 'file' | 'directory';

export function isEmpty(tx: Transaction, directory: Stat): Promise<boolean> {
  return tx.hasFewerThan(1, entriesOf(directory.id));
}

/** The entry, once it is known that the user may take it out of its directory. */
export function removable(host: HostSession, place: Place): Stat {
  const node = existing(place);
  requireUnlinkAccess(host.user, parentOf(place), node, place.path);
  if (node.covers !== undefined) throw new FileError('EBUSY', place.path);
  return node;
}

/** Takes an entry out of its directory, as part of a commit. */
export async function unlink(host: HostSession, tx: Transaction, place: Place, only?: Kind): Promise<void> {
  const node = removable(host, place);
  const isDirectory = node.type === 'directory';
  if (only === 'file' && isDirectory) throw new FileError('EISDIR', place.path);
  if (only === 'directory' && !isDirectory) throw new FileError('ENOTDIR', place.path);
  if (isDirectory && !(await isEmpty(tx, node))) throw new FileError('ENOTEMPTY', place.path);
  putEntry(tx, host, parentOf(place), place.name, undefined);
  await dropLink(tx, node.id);
}

/** Removes a file, a link or an empty directory. With `id`, only if the path still leads to that one. */
export function remove(
  host: HostSession,
  path: string,
  { only, id }: { only?: Kind; id?: string } = {},
): Promise<void> {
  return changeTree(host, 'removed', path, async (tx) => {
    const place = await lookupEntry(host, tx, path);
    if (id !== undefined && place.found?.id !== id) throw new FileError('ENOENT', path);
    await unlink(host, tx, place, only);
  });
}

/**
 * Removes what it can of a directory's first page in one commit, and gives the directories there that must be emptied
 * first. Undefined means that nothing is left.
 */
function removePage(host: HostSession, path: string, id: string): Promise<DirectoryEntry[] | undefined> {
  return changeTree(host, 'removed files from', path, async (tx) => {
    const directory = existing(await lookupEntry(host, tx, path, { anyLength: true }));
    // A link may have taken the place of a directory along the path, and must not be followed.
    if (directory.id !== id) throw new FileError('ENOENT', path);
    const { entries } = await readEntries(host, tx, directory, {});
    if (entries.length === 0) return undefined;
    requireAccess(host.user, directory, READ | EXECUTE, path);
    const ids = await tx.getMany<string>(entries.map(({ name }) => entryKey(id, name)));
    const canGo = await Promise.all(entries.map(async ({ stat }) => stat.type !== 'directory' || isEmpty(tx, stat)));
    for (const [index, { name, stat }] of entries.entries()) {
      if (ids[index] !== stat.id) tx.restart();
      requireUnlinkAccess(host.user, directory, stat, joinPath(path, name));
      if (stat.covers !== undefined) throw new FileError('EBUSY', joinPath(path, name));
      if (!canGo[index]) continue;
      putEntry(tx, host, directory, name, undefined);
      await dropLink(tx, stat.id);
    }
    return entries.filter((_, index) => !canGo[index]);
  });
}

async function emptyDirectory(host: HostSession, path: string, id: string, signal?: AbortSignal): Promise<void> {
  for (let directories; (directories = await removePage(host, path, id)); signal?.throwIfAborted()) {
    for (const { name, stat } of directories) {
      await emptyDirectory(host, joinPath(path, name), stat.id, signal).catch((error: unknown) => {
        // Someone else has moved or removed it, which serves as well.
        if (!(error instanceof FileError && error.code === 'ENOENT')) throw error;
      });
    }
  }
}

/** Removes a path and all below it, never following a link. It takes many commits, and stops at the first refusal. */
export async function removeTree(host: HostSession, path: string, signal?: AbortSignal): Promise<void> {
  const node = await readTree(host, async (tx) => removable(host, await lookupEntry(host, tx, path)));
  if (node.type === 'directory') await emptyDirectory(host, path, node.id, signal);
  await remove(host, path);
}
