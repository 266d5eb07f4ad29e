import { EMPTY_CONTENT, type ByteSource, type Content } from '@zsandbox/platform/content';
import { DiskFullError, LimitError } from '@zsandbox/platform/errors';
import type { Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { lookup, parentOf, type Place } from './lookup';
import { SET_GID, SET_UID, type Stat } from './node';
import { EXECUTE, requireAccess, WRITE } from './permissions';
import { changeTree, contentKey, newNode, putContent, putEntry, readTree } from './tree';

const NEW_FILE_MODE = 0o644;

/** The content to store, or how to make it from the present one. A function may run again after a conflict. */
type NextContent = Content | ((current: Content | undefined) => Content | Promise<Content>);

export interface WriteOptions {
  /** For a new file. */
  mode?: number;
  /** Changes the node in the same commit. It may throw to stop the write. */
  adjust?: (file: Stat, created: boolean) => Stat;
}

function asFileError(error: unknown, path: string): unknown {
  if (error instanceof LimitError) return new FileError('EFBIG', path, error.message);
  return error instanceof DiskFullError ? new FileError('ENOSPC', path) : error;
}

/** Stores bytes that are meant for `path`. The file does not change until `writeFile` or `appendFile` takes them. */
export function saveContent(host: HostSession, path: string, source: ByteSource): Promise<Content> {
  return host.contents.save(source).catch((error: unknown) => {
    throw asFileError(error, path);
  });
}

async function writablePlace(host: HostSession, tx: Transaction, path: string, withContent: boolean): Promise<Place> {
  const place = await lookup(host, tx, path, { follow: true, withContent });
  if (place.found?.type === 'directory' || path.endsWith('/')) throw new FileError('EISDIR', path);
  if (place.found) requireAccess(host.user, place.found, WRITE, path);
  else requireAccess(host.user, parentOf(place), WRITE | EXECUTE, path);
  return place;
}

async function contentAt(tx: Transaction, { found }: Place): Promise<Content | undefined> {
  return found && ((await tx.get<Content>(contentKey(found.id))) ?? tx.restart());
}

/** Fails as a write would, so that a caller can refuse before taking in the bytes. Gives the present content, if any. */
export function checkWritable(host: HostSession, path: string): Promise<Content | undefined> {
  return readTree(host, async (tx) => contentAt(tx, await writablePlace(host, tx, path, true)));
}

async function store(
  host: HostSession,
  verb: string,
  path: string,
  next: NextContent,
  { mode = NEW_FILE_MODE, adjust }: WriteOptions,
): Promise<{ created: boolean; content: Content }> {
  try {
    return await changeTree(host, verb, path, async (tx) => {
      const place = await writablePlace(host, tx, path, typeof next === 'function');
      const content = typeof next === 'function' ? await next(await contentAt(tx, place)) : next;
      const created = !place.found;
      const file = { ...(place.found ?? newNode(host, parentOf(place), 'file', mode)), mtime: host.clock.now() };
      if (!created && !host.user.admin) file.mode &= ~(SET_UID | SET_GID);
      if (created) putEntry(tx, host, parentOf(place), place.name, file.id);
      putContent(tx, adjust?.(file, created) ?? file, content);
      return { created, content };
    });
  } catch (error) {
    throw asFileError(error, path);
  }
}

/** Creates or replaces the file in one commit. Conditions such as If-Match belong in a `next` function, and throw. */
export function writeFile(
  host: HostSession,
  path: string,
  next: NextContent,
  options: WriteOptions = {},
): Promise<{ created: boolean; content: Content }> {
  return store(host, 'wrote', path, next, options);
}

/** Adds to the end, or creates the file, in one commit. Concurrent appends each arrive whole. */
export async function appendFile(host: HostSession, path: string, addition: Content): Promise<void> {
  await store(host, 'appended to', path, (current) => host.contents.concat(current ?? EMPTY_CONTENT, addition), {});
}
