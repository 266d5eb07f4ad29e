import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { existing, lookup } from './lookup';
import { SET_GID, SET_UID, type Stat } from './node';
import { changeTree, directoryTimeKey, putNode, treeOf } from './tree';

interface Follow {
  follow?: boolean;
}

/** Changes one node's attributes atomically. `change` checks the caller's right to, and may run again after a conflict. */
export function updateNode(
  host: HostSession,
  path: string,
  change: (node: Stat) => Stat,
  { follow = true }: Follow = {},
): Promise<Stat> {
  return changeTree(host, 'changed the attributes of', path, async (tx) => {
    const node = existing(await lookup(host, tx, path, { follow }));
    const isDirectory = node.type === 'directory';
    // Read outside the transaction, or every new entry in a busy directory would make it start again.
    const mtime = (isDirectory ? await treeOf(host).get<number>(directoryTimeKey(node.id)) : undefined) ?? node.mtime;
    const after = change({ ...node, mtime });
    putNode(tx, after);
    if (isDirectory && after.mtime !== mtime) tx.put(directoryTimeKey(after.id), after.mtime);
    return after;
  });
}

export function requireOwner({ user }: HostSession, node: Stat, path: string): void {
  if (!user.admin && user.uid !== node.uid) throw new FileError('EPERM', path);
}

export function changeMode(
  host: HostSession,
  path: string,
  nextMode: (mode: number, isDirectory: boolean) => number,
): Promise<Stat> {
  return updateNode(host, path, (node) => {
    requireOwner(host, node, path);
    const mode = nextMode(node.mode, node.type === 'directory');
    const maySetGid = host.user.admin || host.user.gids.includes(node.gid);
    return { ...node, mode: maySetGid ? mode : mode & ~SET_GID };
  });
}

/** Only a superuser gives a file away. Its owner may give it to one of their own groups. */
export function changeOwner(
  host: HostSession,
  path: string,
  owner: { uid?: number; gid?: number },
  options?: Follow,
): Promise<Stat> {
  const { user } = host;
  const change = (node: Stat): Stat => {
    const { uid = node.uid, gid = node.gid } = owner;
    requireOwner(host, node, path);
    const staysTheirs = uid === node.uid && (gid === node.gid || user.gids.includes(gid));
    if (!user.admin && !staysTheirs) throw new FileError('EPERM', path);
    return { ...node, uid, gid, mode: node.type === 'file' ? node.mode & ~(SET_UID | SET_GID) : node.mode };
  };
  return updateNode(host, path, change, options);
}
