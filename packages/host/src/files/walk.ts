import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { listPages } from './list';
import type { Stat } from './node';
import { joinPath } from './paths';
import { stat } from './read';

/** Commits that are under way together share one wait for the disk. */
export const FILES_AT_ONCE = 32;

export interface WalkOptions {
  /** Which symbolic links are followed: none, only the starting path, or all. One that leads nowhere stays a link. */
  links?: 'none' | 'start' | 'all';
  /** Gives a directory after its entries, not before. */
  childrenFirst?: boolean;
  /** Asked for each directory. If that was given first, the caller has seen it by now. */
  shouldEnter?: (directory: WalkEntry) => boolean;
  /** Takes the error of a directory that cannot be listed, or would repeat itself. Without it, the walk throws. */
  onError?: (error: FileError) => void | Promise<void>;
}

export interface WalkEntry {
  path: string;
  /** From the starting path, which itself has the empty string. */
  relativePath: string;
  depth: number;
  stat: Stat;
}

/** Gives a file's error to `onError`, so that the work can go on. Any other error, or one that nobody takes, is thrown. */
export async function reportOrThrow(error: unknown, onError: WalkOptions['onError']): Promise<void> {
  if (!onError || !(error instanceof FileError)) throw error;
  await onError(error);
}

/** A path and everything below it, depth first, holding one page per level. */
export async function* walk(host: HostSession, start: string, options: WalkOptions = {}): AsyncGenerator<WalkEntry> {
  const { links = 'none', childrenFirst = false, shouldEnter, onError } = options;
  const open = new Set<string>();

  async function through(path: string, node: Stat): Promise<Stat> {
    if (node.type !== 'symlink') return node;
    // A page of links that each lead through many others would hold the event loop.
    await yieldToOthers();
    return stat(host, path).catch((error: unknown) => {
      if (error instanceof FileError) return node;
      throw error;
    });
  }

  async function* children({ path, relativePath, depth, stat: directory }: WalkEntry): AsyncGenerator<WalkEntry> {
    if (open.has(directory.id)) throw new FileError('ELOOP', path);
    open.add(directory.id);
    try {
      for await (const page of listPages(host, path)) {
        for (const { name, stat: node } of page) {
          const childPath = joinPath(path, name);
          yield* visit({
            path: childPath,
            relativePath: depth === 0 ? name : `${relativePath}/${name}`,
            depth: depth + 1,
            stat: links === 'all' ? await through(childPath, node) : node,
          });
        }
      }
    } finally {
      open.delete(directory.id);
    }
  }

  async function* visit(entry: WalkEntry): AsyncGenerator<WalkEntry> {
    if (!childrenFirst) yield entry;
    try {
      if (entry.stat.type === 'directory' && (shouldEnter?.(entry) ?? true)) yield* children(entry);
    } catch (error) {
      await reportOrThrow(error, onError);
    }
    if (childrenFirst) yield entry;
  }

  const first = await stat(host, start, { follow: false });
  yield* visit({
    path: start,
    relativePath: '',
    depth: 0,
    stat: links === 'none' ? first : await through(start, first),
  });
}

/** Neighbouring files, to be changed at once. A directory or a link comes alone, since what follows may depend on it. */
export async function* inGroups(entries: AsyncIterable<WalkEntry>): AsyncGenerator<WalkEntry[]> {
  const files: WalkEntry[] = [];
  for await (const entry of entries) {
    const isFile = entry.stat.type === 'file';
    if (isFile && files.push(entry) < FILES_AT_ONCE) continue;
    if (files.length > 0) yield files.splice(0);
    if (!isFile) yield [entry];
  }
  if (files.length > 0) yield files;
}
