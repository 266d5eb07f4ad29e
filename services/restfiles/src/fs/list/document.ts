import { once } from 'node:events';
import type { DirectoryEntry } from '@zsandbox/host/files';
import { Names } from '@zsandbox/host/users';
import { formatPermissions } from '@zsandbox/shared/modes';
import type { RestRequest } from '../../requests';

const TYPE_LETTERS = { file: '-', directory: 'd', symlink: 'l' };
/** A document up to this size goes out whole, so that a failure can still be told as an error. */
const CHUNK_CHARACTERS = 256 * 1024;

export interface Listing {
  entries: AsyncIterable<DirectoryEntry> | DirectoryEntry[];
  limit: number;
  /** A quicker way to the number of entries than going through those beyond the limit. */
  count?: () => Promise<number>;
}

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

/** Streams the host's list document, holding one chunk of it at a time. */
export async function sendListing(
  { host, res }: RestRequest,
  { entries, limit, count }: Listing,
  signal: AbortSignal,
): Promise<void> {
  const names = new Names(host);
  res.setHeader('Content-Type', 'application/json; charset=UTF-8');
  let text = '{"items":[';
  let seen = 0;
  for await (const entry of entries) {
    signal.throwIfAborted();
    if (++seen > limit) {
      if (count) break;
      continue;
    }
    text += (seen > 1 ? ',' : '') + JSON.stringify(await itemOf(names, entry));
    if (text.length < CHUNK_CHARACTERS) continue;
    if (!res.write(text)) await once(res, 'drain', { signal });
    text = '';
  }
  const isCut = seen > limit;
  const counts = {
    returnedRows: Math.min(seen, limit),
    totalRows: isCut && count ? Math.max(await count(), seen) : seen,
    moreRows: isCut || undefined,
    JSONversion: 1,
  };
  res.end(`${text}],${JSON.stringify(counts).slice(1)}`);
}
