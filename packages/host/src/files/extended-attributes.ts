import type { HostSession } from '../mainframe';
import { requireOwner, updateNode } from './attributes';
import { FileError } from './errors';
import type { FileNode, Stat } from './node';

/** APF authorized, program controlled, shared address space and shared library. */
const LETTERS = [...'apsl'];
/** Each of these needs a BPX.FILEATTR profile, which only administrators have. */
const PRIVILEGED = /[apl]/;

/** The letters of the attributes that are on. */
export function extendedAttributesOf({ extattrs = 's' }: FileNode): string {
  return extattrs;
}

/** A letter in both `set` and `reset` ends up off. */
export function changeExtendedAttributes(
  host: HostSession,
  path: string,
  { set = '', reset = '' }: { set?: string | undefined; reset?: string | undefined },
): Promise<Stat> {
  return updateNode(host, path, (node) => {
    if (node.type === 'directory') throw new FileError('EISDIR', path, 'A directory has no extended attributes.');
    requireOwner(host, node, path);
    if (!host.user.admin && PRIVILEGED.test(set + reset)) {
      throw new FileError('EPERM', path, 'Only an administrator may change the attributes a, p and l.');
    }
    const on = extendedAttributesOf(node) + set;
    return { ...node, extattrs: LETTERS.filter((letter) => on.includes(letter) && !reset.includes(letter)).join('') };
  });
}
