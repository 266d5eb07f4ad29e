import type { Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { readEntries, type DirectoryEntry } from './list';
import { checkPath, existing, lookup, parentOf, type Place } from './lookup';
import type { Stat } from './node';
import { joinPath } from './paths';
import { EXECUTE, READ, requireAccess, requireUnlinkAccess } from './permissions';
import { changeTree, dropLink, entriesOf, entryKey, putEntry, readTree } from './tree';

const EXACTLY = { follow: false, anyLength: true };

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

function removeEntry(host: HostSession, path: string, only?: 'file' | 'directory'): Promise<void> {
  return changeTree(host, 'removed', path, async (tx) => {
    const place = await lookup(host, tx, path, EXACTLY);
    const node = removable(host, place);
    const isDirectory = node.type === 'directory';
    if (only === 'file' && isDirectory) throw new FileError('EISDIR', path);
    if (only === 'directory' && !isDirectory) throw new FileError('ENOTDIR', path);
    if (isDirectory && !(await isEmpty(tx, node))) throw new FileError('ENOTEMPTY', path);
    putEntry(tx, host, parentOf(place), place.name, undefined);
    await dropLink(tx, node.id);
  });
}

/** Removes a file, a link or an empty directory. `only: 'file'` takes links too. */
export async function remove(
  host: HostSession,
  path: string,
  { only }: { only?: 'file' | 'directory' } = {},
): Promise<void> {
  checkPath(host, path);
  await removeEntry(host, path, only);
}

/** Removes the files of one page in one commit, and gives the page's directories. Undefined means that none is left. */
function removePage(host: HostSession, path: string): Promise<DirectoryEntry[] | undefined> {
  return changeTree(host, 'removed files from', path, async (tx) => {
    const directory = existing(await lookup(host, tx, path, EXACTLY));
    const { entries } = await readEntries(host, tx, directory, {});
    if (entries.length === 0) return undefined;
    requireAccess(host.user, directory, READ | EXECUTE, path);
    const ids = await tx.getMany<string>(entries.map(({ name }) => entryKey(directory.id, name)));
    for (const [index, { name, stat }] of entries.entries()) {
      if (ids[index] !== stat.id) tx.restart();
      requireUnlinkAccess(host.user, directory, stat, joinPath(path, name));
      if (stat.type === 'directory') continue;
      putEntry(tx, host, directory, name, undefined);
      await dropLink(tx, stat.id);
    }
    return entries.filter(({ stat }) => stat.type === 'directory');
  });
}

async function removeDirectory(host: HostSession, path: string, signal?: AbortSignal): Promise<void> {
  for (let directories; (directories = await removePage(host, path)); signal?.throwIfAborted()) {
    for (const { name } of directories) await removeDirectory(host, joinPath(path, name), signal);
  }
  await removeEntry(host, path);
}

/** Removes a path and all below it, never following a link. It takes many commits, and stops at the first refusal. */
export async function removeTree(host: HostSession, path: string, signal?: AbortSignal): Promise<void> {
  const node = await readTree(host, async (tx) => removable(host, await lookup(host, tx, path, { follow: false })));
  await (node.type === 'directory' ? removeDirectory(host, path, signal) : removeEntry(host, path));
}
