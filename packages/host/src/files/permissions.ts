import type { Identity } from '@zsandbox/platform/runtime';
import { FileError } from './errors';
import { STICKY, type FileNode } from './node';

export const READ = 4;
export const WRITE = 2;
/** For a directory, search. */
export const EXECUTE = 1;

/** RACF's order: superuser, owner, user entry, all matching groups, others. The first class that matches decides. */
export function mayAccess(user: Identity, node: FileNode, wanted: number): boolean {
  const grants = (permissions: number): boolean => (permissions & wanted) === wanted;
  const entries = node.acls?.access ?? [];
  if (user.admin) {
    const someoneExecutes = (node.mode & 0o111) !== 0 || entries.some(({ permissions }) => permissions & EXECUTE);
    return !(wanted & EXECUTE) || node.type === 'directory' || someoneExecutes;
  }
  if (user.uid === node.uid) return grants(node.mode >> 6);
  const personal = entries.find(({ kind, id }) => kind === 'user' && id === user.uid);
  if (personal) return grants(personal.permissions);
  const ofGroups = entries
    .filter(({ kind, id }) => kind === 'group' && user.gids.includes(id))
    .map(({ permissions }) => permissions);
  if (user.gids.includes(node.gid)) ofGroups.push(node.mode >> 3);
  return ofGroups.length > 0 ? ofGroups.some(grants) : grants(node.mode);
}

export function requireAccess(user: Identity, node: FileNode, wanted: number, path: string): void {
  if (!mayAccess(user, node, wanted)) throw new FileError('EACCES', path);
}

/** To remove or rename an entry. In a sticky directory, one must own the entry or the directory. */
export function requireUnlinkAccess(user: Identity, directory: FileNode, entry: FileNode, path: string): void {
  requireAccess(user, directory, WRITE | EXECUTE, path);
  const ownsEither = user.admin || user.uid === directory.uid || user.uid === entry.uid;
  if (directory.mode & STICKY && !ownsEither) throw new FileError('EPERM', path);
}
