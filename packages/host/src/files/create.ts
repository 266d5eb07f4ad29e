import { EMPTY_CONTENT } from '@zsandbox/platform/content';
import type { Transaction } from '@zsandbox/platform/records';
import type { Identity } from '@zsandbox/platform/runtime';
import type { HostSession } from '../mainframe';
import { homeOf } from '../users';
import { FileError, sameFileError } from './errors';
import { checkPath, existing, leadsTo, lookup, lookupEntry, parentOf, type Place } from './lookup';
import { fileSystemOf } from './mount-table';
import { DIRECTORY_SIZE, type FileNode, type Stat } from './node';
import { hostLength, joinPath, parentPath } from './paths';
import { EXECUTE, requireAccess, WRITE } from './permissions';
import { unlink } from './remove';
import { changeTree, newNode, nodeKey, putContent, putEntry, putNode, ROOT_ID, treeOf } from './tree';

async function freePlace(host: HostSession, tx: Transaction, path: string, type: FileNode['type']): Promise<Place> {
  const place = await lookupEntry(host, tx, path);
  if (place.found) throw new FileError('EEXIST', path);
  if (type !== 'directory' && path.endsWith('/')) throw new FileError('ENOTDIR', path);
  requireAccess(host.user, parentOf(place), WRITE | EXECUTE, path);
  return place;
}

async function addNode(
  host: HostSession,
  tx: Transaction,
  path: string,
  fields: Partial<FileNode> & Pick<FileNode, 'type' | 'mode'>,
): Promise<Stat> {
  const place = await freePlace(host, tx, path, fields.type);
  const node = { ...newNode(host, parentOf(place), fields.type, fields.mode), ...fields };
  if (node.type === 'file') putContent(tx, node, EMPTY_CONTENT);
  else putNode(tx, node);
  putEntry(tx, host, parentOf(place), place.name, node.id);
  return node;
}

/** An empty file, where nothing has the name yet. */
export function createFile(host: HostSession, path: string, mode: number): Promise<Stat> {
  return changeTree(host, 'created', path, (tx) => addNode(host, tx, path, { type: 'file', mode }));
}

export function createDirectory(host: HostSession, path: string, mode = 0o755): Promise<Stat> {
  return changeTree(host, 'created', path, (tx) => addNode(host, tx, path, { type: 'directory', mode }));
}

/** With `replace`, a file or link that has the name gives way in the same commit. */
export async function createSymbolicLink(
  host: HostSession,
  path: string,
  target: string,
  { external = false, replace = false } = {},
): Promise<Stat> {
  checkPath(host, target);
  const link = {
    type: 'symlink',
    mode: 0o777,
    target,
    size: hostLength(target),
    ...(external && { external }),
  } as const;
  return changeTree(host, 'created', path, async (tx) => {
    const place = await lookupEntry(host, tx, path);
    if (replace && place.found) {
      const destination = joinPath(parentPath(path), target);
      if (!external && (await leadsTo(host, tx, destination, place.found))) throw sameFileError(path);
      await unlink(host, tx, place, 'file');
    }
    return addNode(host, tx, path, link);
  });
}

/** `replace` is as for a symbolic link. */
export function createHardLink(
  host: HostSession,
  path: string,
  existingPath: string,
  { replace = false } = {},
): Promise<void> {
  return changeTree(host, 'created', path, async (tx) => {
    const source = await lookup(host, tx, existingPath, { follow: true });
    const file = existing(source);
    if (file.type === 'directory') throw new FileError('EPERM', existingPath);
    const taken = replace ? await lookupEntry(host, tx, path) : undefined;
    if (taken?.found?.id === file.id) {
      if (file.links === 1) throw sameFileError(path);
      return;
    }
    if (taken?.found) await unlink(host, tx, taken, 'file');
    const place = await freePlace(host, tx, path, file.type);
    if (fileSystemOf(place) !== fileSystemOf(source)) throw new FileError('EXDEV', path);
    putNode(tx, { ...file, links: file.links + 1 });
    putEntry(tx, host, parentOf(place), place.name, file.id);
  });
}

/** Gives the system an empty file system, unless it has one. */
export function ensureRoot(host: HostSession): Promise<void> {
  return treeOf(host).transact(async (tx) => {
    if (await tx.get(nodeKey(ROOT_ID))) return;
    const mtime = host.clock.now();
    putNode(tx, { id: ROOT_ID, type: 'directory', mode: 0o755, uid: 0, gid: 0, size: DIRECTORY_SIZE, mtime, links: 1 });
  });
}

/** Part of the commit that adds a user. A directory that already has the name becomes theirs. */
export async function createHome(
  host: HostSession,
  anyScope: Transaction,
  { userid, uid, gids }: Identity,
): Promise<void> {
  const tx = anyScope.within(treeOf(host));
  const home = homeOf(userid);
  const owner = { uid, gid: gids[0]! };
  const find = async (path: string): Promise<Stat | undefined> =>
    (await lookup(host, tx, path, { follow: false })).found;
  if (!(await find(parentPath(home)))) await addNode(host, tx, parentPath(home), { type: 'directory', mode: 0o755 });
  const found = await find(home);
  if (found?.type === 'directory') putNode(tx, { ...found, ...owner });
  else await addNode(host, tx, home, { type: 'directory', mode: 0o755, ...owner });
}
