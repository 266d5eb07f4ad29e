import type { HostSession } from '../mainframe';
import { FileError, sameFileError } from './errors';
import { leadsTo, lookupEntry, parentOf } from './lookup';
import { requireNoMountBelow } from './mount-table';
import { EXECUTE, requireAccess, WRITE } from './permissions';
import { isEmpty, removable } from './remove';
import { changeTree, dropLink, putEntry } from './tree';

/**
 * Renames `from` to exactly `to`, in one commit. That commit relies on every directory along both paths,
 * so two concurrent moves can never put each other's directory inside their own.
 */
export function move(host: HostSession, from: string, to: string, { overwrite = true } = {}): Promise<void> {
  return changeTree(host, `moved ${from} to`, to, async (tx) => {
    const source = await lookupEntry(host, tx, from);
    const node = removable(host, source);
    const target = await lookupEntry(host, tx, to);
    const isDirectory = node.type === 'directory';
    if (target.found && !overwrite) throw new FileError('EEXIST', to);
    if (target.found?.id === node.id) return;
    if (target.ancestors.some((step) => step.node.id === node.id)) {
      throw new FileError('EINVAL', to, 'A directory cannot be moved into itself.');
    }
    if (node.type === 'symlink' && (await leadsTo(host, tx, from, target.found))) throw sameFileError(to);
    if (isDirectory) await requireNoMountBelow(tx, node, from);
    if (!isDirectory && to.endsWith('/')) throw new FileError('ENOTDIR', to);
    requireAccess(host.user, parentOf(target), WRITE | EXECUTE, to);
    if (target.found) {
      const replaced = removable(host, target);
      if (isDirectory !== (replaced.type === 'directory')) throw new FileError(isDirectory ? 'ENOTDIR' : 'EISDIR', to);
      if (isDirectory && !(await isEmpty(tx, replaced))) throw new FileError('ENOTEMPTY', to);
      await dropLink(tx, replaced.id);
    }
    putEntry(tx, host, parentOf(source), source.name, undefined);
    putEntry(tx, host, parentOf(target), target.name, node.id);
  });
}
