import {
  baseName,
  countEntries,
  listDots,
  listPages,
  stat,
  walk,
  type DirectoryEntry,
  type WalkEntry,
} from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { hangUpSignal } from '@zsandbox/platform/http';
import { badParameter } from '../../errors';
import { booleanParameter, header, maxItemsOf, type RestRequest } from '../../requests';
import { sendListing, type Listing } from './document';
import { readFilter, type Filter } from './filters';
import { readTraversal, type Traversal } from './traversal';

async function* wholeDirectory(
  host: HostSession,
  path: string,
  dots: DirectoryEntry[],
): AsyncGenerator<DirectoryEntry> {
  yield* dots;
  for await (const page of listPages(host, path)) yield* page;
}

/** Like `find`, it passes over a directory that it may not read or that would lead it in a circle. */
async function* matchesBelow(
  host: HostSession,
  path: string,
  { filter, depth, entersMounts, followsLinks }: Traversal & { filter: Filter },
  signal: AbortSignal,
): AsyncGenerator<DirectoryEntry> {
  const shouldEnter = (directory: WalkEntry): boolean =>
    directory.depth === 0 || (directory.depth < depth && (entersMounts || directory.stat.covers === undefined));
  for await (const entry of walk(host, path, { links: followsLinks ? 'all' : 'start', shouldEnter, onError() {} })) {
    signal.throwIfAborted();
    if (entry.depth > 0 && filter(baseName(entry.path), entry.stat))
      yield { name: entry.relativePath, stat: entry.stat };
  }
}

async function planListing({ req, host, query }: RestRequest, signal: AbortSignal): Promise<Listing> {
  const path = query.get('path');
  if (!path?.startsWith('/')) throw badParameter('The parameter path is required, and must start with a slash.');
  const itselfOnly = booleanParameter('X-IBM-Lstat', header(req, 'x-ibm-lstat'), false);
  const filter = await readFilter(host, query);
  const search = filter && { filter, ...readTraversal(query) };
  const limit = search?.limit ?? maxItemsOf(req);

  const top = await stat(host, path, { follow: !itselfOnly });
  if (itselfOnly || top.type !== 'directory') {
    return { entries: !filter || filter(baseName(path), top) ? [{ name: path, stat: top }] : [], limit };
  }
  // This also refuses a directory that cannot be read, which a search would only pass over.
  const dots = await listDots(host, path);
  if (search) return { entries: matchesBelow(host, path, search, signal), limit };
  const count = async (): Promise<number> => dots.length + (await countEntries(host, path));
  return { entries: wholeDirectory(host, path, dots), limit, count };
}

export async function listUnixFiles(request: RestRequest): Promise<void> {
  const signal = hangUpSignal(request.res);
  await sendListing(request, await planListing(request, signal), signal);
}
