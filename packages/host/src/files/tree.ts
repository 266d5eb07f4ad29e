import { randomBytes } from 'node:crypto';
import type { Content } from '@zsandbox/platform/content';
import type { Records, Transaction } from '@zsandbox/platform/records';
import { commitChange, type HostSession } from '../mainframe';
import { DIRECTORY_SIZE, type Acls, type FileNode, type Stat } from './node';

// How a file system lies in the store. Names point at nodes by id, so moving a directory rewrites one record.

export const ROOT_ID = 'root';

export const entriesOf = (directoryId: string): string => `entry/${directoryId}/`;
export const entryKey = (directoryId: string, name: string): string => entriesOf(directoryId) + name;
export const nodeKey = (id: string): string => `node/${id}`;
export const contentKey = (id: string): string => `content/${id}`;
/** A directory's time stands apart from its node, which every lookup through it relies on staying unchanged. */
export const directoryTimeKey = (id: string): string => `mtime/${id}`;

export function treeOf(host: HostSession): Records {
  return host.data.scope(`fs/${host.system}/`);
}

export function readTree<T>(host: HostSession, read: (tx: Transaction) => Promise<T>): Promise<T> {
  return treeOf(host).transact(read);
}

/** One atomic change, described by a verb in the past tense and the path it concerns. */
export function changeTree<T>(
  host: HostSession,
  verb: string,
  path: string,
  change: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return commitChange(host, treeOf(host), `${verb} ${path}`, change, { takeTurnsOn: path });
}

/** Lookups leave a directory's time as it was at creation. This gives the true one. */
export async function withTrueTime(tx: Transaction, stat: Stat): Promise<Stat> {
  if (stat.type !== 'directory') return stat;
  return { ...stat, mtime: (await tx.get<number>(directoryTimeKey(stat.id))) ?? stat.mtime };
}

export function putNode(tx: Transaction, { id, ...node }: Stat): void {
  tx.put<FileNode>(nodeKey(id), node);
}

export function putContent(tx: Transaction, file: Stat, content: Content): void {
  putNode(tx, { ...file, size: content.size });
  tx.put(contentKey(file.id), content);
}

export function putEntry(
  tx: Transaction,
  host: HostSession,
  directory: Stat,
  name: string,
  id: string | undefined,
): void {
  if (id === undefined) tx.delete(entryKey(directory.id, name));
  else tx.put(entryKey(directory.id, name), id);
  tx.put(directoryTimeKey(directory.id), host.clock.now());
}

/** For a node that has lost one of its names. */
export async function dropLink(tx: Transaction, id: string): Promise<void> {
  const node = await tx.get<FileNode>(nodeKey(id));
  if (node && node.links > 1) return putNode(tx, { ...node, id, links: node.links - 1 });
  [nodeKey(id), node?.type === 'directory' ? directoryTimeKey(id) : contentKey(id)].forEach((key) => tx.delete(key));
}

function inheritedAcls(type: FileNode['type'], { acls }: FileNode): Acls | undefined {
  if (!acls || type === 'symlink') return undefined;
  return type === 'file' ? { access: acls.fileDefault } : { ...acls, access: acls.directoryDefault };
}

/** A node for the caller to store. As on z/OS, it takes its group from the directory, not from the user. */
export function newNode(host: HostSession, directory: FileNode, type: FileNode['type'], mode: number): Stat {
  return {
    id: randomBytes(12).toString('base64url'),
    type,
    mode,
    uid: host.user.uid,
    gid: directory.gid,
    size: type === 'directory' ? DIRECTORY_SIZE : 0,
    mtime: host.clock.now(),
    links: 1,
    acls: inheritedAcls(type, directory),
  };
}
