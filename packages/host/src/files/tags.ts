import { findCodePage } from '@zsandbox/shared/codepages';
import type { HostSession } from '../mainframe';
import { updateNode } from './attributes';
import { FileError } from './errors';
import type { FileTag, Stat } from './node';
import { requireAccess, WRITE } from './permissions';

/** 0 stands for untagged, and 65535 for binary. */
const LAST_CCSID = 65_534;

/** The name under which a code set is listed, if it is one. A CCSID that has no name stands for itself. */
export function codesetName(nameOrCcsid: string): string | undefined {
  const ccsid = /^\d{1,5}$/.test(nameOrCcsid) ? Number(nameOrCcsid) : 0;
  return findCodePage(nameOrCcsid)?.name ?? (ccsid > 0 && ccsid <= LAST_CCSID ? String(ccsid) : undefined);
}

/** The 19 columns that `chtag -p` puts before a name. Clients split them on blanks, so the widths matter. */
export function describeTag(tag: FileTag | undefined): string {
  const codeset = tag ? (tag.codeset ?? 'binary') : 'untagged';
  return `${tag?.type.charAt(0) ?? '-'} ${codeset.padEnd(11)} ${tag?.type === 'text' ? 'T=on ' : 'T=off'}`;
}

function nextTag(current: FileTag | undefined, wanted: FileTag | undefined, path: string): FileTag | undefined {
  if (!wanted || wanted.type === 'binary') return wanted && { type: 'binary' };
  const codeset = wanted.codeset ?? current?.codeset;
  if (codeset !== undefined) return { type: wanted.type, codeset };
  if (wanted.type === 'text')
    throw new FileError('EINVAL', path, 'A text tag needs a code set, and the file has none.');
  return current;
}

/** Sets the tag, or with undefined removes it. A tag that names no code set keeps the file's own. */
export function changeTag(host: HostSession, path: string, tag: FileTag | undefined): Promise<Stat> {
  return updateNode(host, path, (node) => {
    if (node.type === 'directory') throw new FileError('EISDIR', path, 'A directory takes no tag.');
    requireAccess(host.user, node, WRITE, path);
    return { ...node, tag: nextTag(node.tag, tag, path) };
  });
}
