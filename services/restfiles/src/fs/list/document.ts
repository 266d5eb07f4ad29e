import type { DirectoryEntry } from '@zsandbox/host/files';
import { Names } from '@zsandbox/host/users';
import { formatPermissions } from '@zsandbox/shared/modes';
import { sendList, type List, type RestRequest } from '../../requests';

const TYPE_LETTERS = { file: '-', directory: 'd', symlink: 'l' };

export type Listing = Omit<List<DirectoryEntry>, 'itemOf' | 'total'>;

async function itemOf(names: Names, { name, stat }: DirectoryEntry): Promise<object> {
  const { type, mode, size, uid, gid, mtime, target } = stat;
  return {
    name,
    mode: TYPE_LETTERS[type] + formatPermissions(mode),
    size,
    uid,
    user: await names.user(uid),
    gid,
    group: await names.group(gid),
    mtime: new Date(mtime).toISOString().replace(/\.\d+Z$/, ''),
    target,
  };
}

export function sendListing({ host, res }: RestRequest, listing: Listing, signal: AbortSignal): Promise<void> {
  const names = new Names(host);
  return sendList(res, { ...listing, itemOf: (entry) => itemOf(names, entry), total: true }, signal);
}
