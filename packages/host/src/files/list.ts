import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Transaction } from '@zsandbox/platform/records';
import { keyAfter, type Entry } from '@zsandbox/platform/store';
import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { existing, lookup, type Place } from './lookup';
import type { FileNode, Stat } from './node';
import { EXECUTE, READ, requireAccess } from './permissions';
import { directoryTimeKey, entriesOf, nodeKey, readTree, treeOf, withTrueTime } from './tree';

const PAGE_ENTRIES = 250;

export interface DirectoryEntry {
  name: string;
  /** Of the entry itself: a symbolic link is not followed. */
  stat: Stat;
}

interface Page {
  /** The last name of the page before. */
  after?: string | undefined;
  limit?: number;
}

/** `next` is the `after` of the following page, if there may be one. */
export interface Listing {
  entries: DirectoryEntry[];
  next: string | undefined;
}

function listable(host: HostSession, place: Place): Stat {
  const directory = existing(place);
  if (directory.type !== 'directory') throw new FileError('ENOTDIR', place.path);
  requireAccess(host.user, directory, READ | EXECUTE, place.path);
  return directory;
}

async function openDirectory(host: HostSession, tx: Transaction, path: string): Promise<Stat> {
  return listable(host, await lookup(host, tx, path, { follow: true }));
}

/** An entry whose node has gone was removed since it was read, or replaced by a move. Only the first may be left out. */
async function nodeNamedBy(host: HostSession, tx: Transaction, { key, value: id }: Entry): Promise<Stat | undefined> {
  const node = await tx.get<FileNode>(nodeKey(id));
  if (node) return { ...node, id };
  const successor = (await treeOf(host).get<string>(key)) ?? id;
  return successor === id ? undefined : nodeNamedBy(host, tx, { key, value: successor });
}

/** The page is empty only if no entry follows. */
export async function readEntries(host: HostSession, tx: Transaction, directory: Stat, page: Page): Promise<Listing> {
  const prefix = entriesOf(directory.id);
  const limit = Math.min(page.limit ?? PAGE_ENTRIES, PAGE_ENTRIES);
  const from = page.after === undefined ? undefined : keyAfter(prefix + page.after);
  const names = await treeOf(host).range<string>({ prefix, from, limit });
  await tx.prefetch(names.map(({ value: id }) => nodeKey(id)));
  const nodes = await Promise.all(names.map((name) => nodeNamedBy(host, tx, name)));
  await tx.prefetch(nodes.flatMap((node) => (node?.type === 'directory' ? directoryTimeKey(node.id) : [])));
  const entries: DirectoryEntry[] = [];
  for (const [index, { key }] of names.entries()) {
    const node = nodes[index];
    if (node) entries.push({ name: key.slice(prefix.length), stat: await withTrueTime(tx, node) });
  }
  const next = names.length === limit ? names.at(-1)!.key.slice(prefix.length) : undefined;
  if (entries.length === 0 && next !== undefined) return readEntries(host, tx, directory, { limit, after: next });
  return { entries, next };
}

/** One page of at most PAGE_ENTRIES, in the order of the names' UTF-8 bytes and without `.` and `..`. */
export function listDirectory(host: HostSession, path: string, page: Page = {}): Promise<Listing> {
  return readTree(host, async (tx) => readEntries(host, tx, await openDirectory(host, tx, path), page));
}

/** The whole directory. Other requests get their turn between pages. */
export async function* listPages(host: HostSession, path: string): AsyncGenerator<DirectoryEntry[]> {
  let after: string | undefined;
  do {
    const { entries, next } = await listDirectory(host, path, { after });
    yield entries;
    after = next;
    await yieldToOthers();
  } while (after !== undefined);
}

/** The entries `.` and `..`. It fails as listing the directory would. */
export function listDots(host: HostSession, path: string): Promise<DirectoryEntry[]> {
  return readTree(host, async (tx) => {
    const place = await lookup(host, tx, path, { follow: true });
    const directory = listable(host, place);
    const parent = place.ancestors.at(-1)?.node ?? directory;
    await tx.prefetch([directoryTimeKey(directory.id), directoryTimeKey(parent.id)]);
    return [
      { name: '.', stat: await withTrueTime(tx, directory) },
      { name: '..', stat: await withTrueTime(tx, parent) },
    ];
  });
}

export function countEntries(host: HostSession, path: string): Promise<number> {
  return readTree(host, async (tx) => treeOf(host).count(entriesOf((await openDirectory(host, tx, path)).id)));
}
