import { LRUCache } from 'lru-cache';
import { LimitError } from '@zsandbox/platform/errors';
import type { Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { FileError, type Errno } from './errors';
import type { FileNode, Stat } from './node';
import { hostLength, namesIn, withoutFinalSlashes } from './paths';
import { EXECUTE, requireAccess } from './permissions';
import { contentKey, directoryTimeKey, entryKey, nodeKey, ROOT_ID } from './tree';

export interface LookupOptions {
  /** Whether a symbolic link at the end of the path is followed. Those on the way always are. */
  follow: boolean;
  /** Fetches the content record in the same round trip. */
  withContent?: boolean;
  /** For the steps of a recursive operation: moves can nest a tree deeper than any path may be long. */
  anyLength?: boolean;
}

interface Step {
  name: string;
  node: Stat;
}

/** Where a path leads. Everything but the last name exists and may be searched. */
export interface Place {
  /** The path as it was given, for errors. */
  path: string;
  /** The directories that lead to `found`, from the root. Empty for the root itself. */
  ancestors: Step[];
  name: string;
  found: Stat | undefined;
  /** The root, `.` or `..`: no entry that could be removed or replaced. */
  isAlias: boolean;
}

/** The keys that each path needed last time. They are only a guess at what to fetch, never taken as the answer. */
const likelyKeys = new LRUCache<string, string[]>({
  maxSize: 8 * 1024 * 1024,
  sizeCalculation: (keys, path) => path.length + keys.reduce((size, key) => size + key.length + 32, 64),
});

function overLimit(
  code: Errno,
  path: string,
  host: HostSession,
  limit: 'pathBytes' | 'nameBytes' | 'symbolicLinks',
): FileError {
  return new FileError(code, path, new LimitError(`limits.${limit}`, host.config.limits[limit]).message);
}

export function checkPath(host: HostSession, path: string, anyLength = false): void {
  if (path === '') throw new FileError('ENOENT', path);
  if (/[\0\p{Surrogate}]/u.test(path)) throw new FileError('EINVAL', path);
  if (!anyLength && hostLength(path) > host.config.limits.pathBytes)
    throw overLimit('ENAMETOOLONG', path, host, 'pathBytes');
}

/** The one place that resolves names, links and search permission. A warm lookup is one round trip at any depth. */
export async function lookup(host: HostSession, tx: Transaction, path: string, options: LookupOptions): Promise<Place> {
  checkPath(host, path, options.anyLength);
  const hint = tx.prefix + path;
  const directoryHint = hint.slice(0, hint.lastIndexOf('/') + 1);
  // The path itself, else a neighbour, else its directory: a walk comes from there.
  const guess =
    likelyKeys.get(hint) ?? likelyKeys.get(directoryHint) ?? likelyKeys.get(directoryHint.slice(0, -1)) ?? [];
  await tx.prefetch(options.withContent ? guess : guess.filter((key) => !key.startsWith(contentKey(''))));

  const used: string[] = [];
  const place = await descend(host, tx, path, options, used);
  const { found } = place;
  const keys = found ? [...used, found.type === 'directory' ? directoryTimeKey(found.id) : contentKey(found.id)] : used;
  if (keys.length !== guess.length || keys.some((key, index) => key !== guess[index])) {
    likelyKeys.set(directoryHint, used.slice(0, found ? -2 : -1));
    likelyKeys.set(hint, keys);
  }
  return place;
}

/** Each read gives an object of its own, and copying it would cost more than the rest of the step. */
const withId = (node: FileNode, id: string): Stat => Object.assign(node, { id });

async function descend(
  host: HostSession,
  tx: Transaction,
  path: string,
  { follow }: LookupOptions,
  used: string[],
): Promise<Place> {
  const { nameBytes, symbolicLinks } = host.config.limits;
  const read = <T>(key: string): Promise<T | undefined> => (used.push(key), tx.get<T>(key));
  const root = await read<FileNode>(nodeKey(ROOT_ID));
  if (!root) throw new FileError('ENOENT', path);

  const trail: Step[] = [{ name: '', node: withId(root, ROOT_ID) }];
  const remaining = namesIn(path).reverse();
  let needsDirectory = path.endsWith('/');
  let linksFollowed = 0;
  let isAlias = true;
  for (let name = remaining.pop(); name !== undefined; name = remaining.pop()) {
    const directory = trail.at(-1)!.node;
    const isLast = remaining.length === 0;
    if (directory.type !== 'directory') throw new FileError('ENOTDIR', path);
    requireAccess(host.user, directory, EXECUTE, path);
    if (hostLength(name) > nameBytes) throw overLimit('ENAMETOOLONG', path, host, 'nameBytes');
    isAlias = name === '.' || name === '..';
    if (name === '..' && trail.length > 1) trail.pop();
    if (isAlias) continue;

    const id = await read<string>(entryKey(directory.id, name));
    if (id === undefined && isLast) return { path, ancestors: trail, name, found: undefined, isAlias };
    if (id === undefined) throw new FileError('ENOENT', path);
    const node = (await read<FileNode>(nodeKey(id))) ?? tx.restart();
    if (node.target === undefined || (isLast && !follow && !needsDirectory)) {
      trail.push({ name, node: withId(node, id) });
      continue;
    }
    if (node.external) throw new FileError('ENOENT', path);
    if (++linksFollowed > symbolicLinks) throw overLimit('ELOOP', path, host, 'symbolicLinks');
    if (node.target.startsWith('/')) trail.length = 1;
    needsDirectory ||= isLast && node.target.endsWith('/');
    remaining.push(...namesIn(node.target).reverse());
    isAlias = true;
  }
  const { name, node } = trail.pop()!;
  if (needsDirectory && node.type !== 'directory') throw new FileError('ENOTDIR', path);
  return { path, ancestors: trail, name, found: node, isAlias };
}

/** The entry that a path names, for changing its directory. Not even a final slash makes it follow a link. */
export async function lookupEntry(
  host: HostSession,
  tx: Transaction,
  path: string,
  { anyLength = false } = {},
): Promise<Place> {
  checkPath(host, path, anyLength);
  const place = await lookup(host, tx, withoutFinalSlashes(path), { follow: false, anyLength });
  if (path.endsWith('/') && place.found && place.found.type !== 'directory') throw new FileError('ENOTDIR', path);
  return { ...place, path };
}

/** Whether the path ends at this node once links are followed. A link that took the node's place would lose it. */
export async function leadsTo(
  host: HostSession,
  tx: Transaction,
  path: string,
  node: Stat | undefined,
): Promise<boolean> {
  if (!node) return false;
  try {
    return (await lookup(host, tx, path, { follow: true })).found?.id === node.id;
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

export function existing(place: Place): Stat {
  if (!place.found) throw new FileError('ENOENT', place.path);
  return place.found;
}

/** The directory whose entry the place is. */
export function parentOf(place: Place): Stat {
  if (place.isAlias) throw new FileError(place.ancestors.length === 0 ? 'EBUSY' : 'EINVAL', place.path);
  return place.ancestors.at(-1)!.node;
}
