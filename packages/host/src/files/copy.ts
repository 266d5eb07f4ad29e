import type { HostSession } from '../mainframe';
import { updateNode } from './attributes';
import { createDirectory, createSymbolicLink } from './create';
import { FileError, sameFileError } from './errors';
import { leadsTo } from './lookup';
import { SET_GID, SET_UID, type Stat } from './node';
import { joinPath } from './paths';
import { findStat, openFile, realPath } from './read';
import { remove } from './remove';
import { readTree } from './tree';
import { inGroups, reportOrThrow, walk, type WalkEntry, type WalkOptions } from './walk';
import { writeFile } from './write';

const UMASK = 0o022;

export interface CopyOptions {
  recursive?: boolean;
  overwrite?: boolean;
  /** Removes a target file that cannot be written, and tries again. */
  force?: boolean;
  /** Matters only when recursive: a plain copy always reads through a link. */
  links?: WalkOptions['links'];
  preserve?: 'none' | 'modtime' | 'all';
  /** A recursive copy then makes directories as usual, but a symbolic link to each file in place of a copy. */
  asLinks?: boolean;
  /** Takes each error of a recursive copy, which then goes on without that file or directory. Without it, the copy throws. */
  onError?: WalkOptions['onError'];
  signal?: AbortSignal;
}

/** What the user may not give the copy, such as another's ownership, is left out as `cp -p` leaves it. */
function preserved({ user }: HostSession, copy: Stat, source: Stat, preserve: CopyOptions['preserve'] = 'none'): Stat {
  if (preserve === 'none' || !(user.admin || user.uid === copy.uid)) return copy;
  if (preserve === 'modtime') return { ...copy, mtime: source.mtime };
  const uid = user.admin ? source.uid : copy.uid;
  const gid = user.admin || user.gids.includes(source.gid) ? source.gid : copy.gid;
  const mode = uid === source.uid && gid === source.gid ? source.mode : source.mode & ~(SET_UID | SET_GID);
  const extattrs = user.admin ? source.extattrs : copy.extattrs;
  return { ...copy, uid, gid, mode, mtime: source.mtime, acls: source.acls, extattrs };
}

async function copyFile(
  host: HostSession,
  from: string,
  to: string,
  { overwrite = true, force, preserve }: CopyOptions,
): Promise<void> {
  const { stat: source, content } = await openFile(host, from);
  const write = (): Promise<unknown> =>
    writeFile(host, to, content, {
      mode: source.mode & 0o777 & ~UMASK,
      adjust(copy, created) {
        if (copy.id === source.id) throw sameFileError(to);
        if (!created && !overwrite) throw new FileError('EEXIST', to);
        return { ...preserved(host, copy, source, preserve), tag: source.tag };
      },
    });
  await write().catch(async (error: unknown) => {
    const present = force && error instanceof FileError && error.code === 'EACCES' && (await findStat(host, to));
    if (!present || present.type !== 'file') throw error;
    if (present.id === source.id) throw sameFileError(to);
    await remove(host, to, { only: 'file' });
    await write();
  });
}

async function copyLink(
  host: HostSession,
  source: WalkEntry,
  to: string,
  { overwrite = true }: CopyOptions,
): Promise<void> {
  const { id, target, external } = source.stat;
  const present = await findStat(host, to, { follow: false });
  const isSame = present?.id === id || (await readTree(host, (tx) => leadsTo(host, tx, source.path, present)));
  if (isSame) throw sameFileError(to);
  await createSymbolicLink(host, to, target!, { external, replace: overwrite });
}

/** Copies `from` to exactly `to`. Copies share their stored content. Each file is one commit. */
export async function copyTree(host: HostSession, from: string, to: string, options: CopyOptions = {}): Promise<void> {
  if (!options.recursive) return copyFile(host, from, to, options);
  const targets = new Set<string>();
  const unfinished: { path: string; source: Stat; created: boolean }[] = [];

  const copyDirectory = async ({ path: sourcePath, stat: source, depth }: WalkEntry, path: string): Promise<void> => {
    const isInside =
      depth === 0 && joinPath(await realPath(host, to), '').startsWith(joinPath(await realPath(host, sourcePath), ''));
    if (isInside || targets.has(source.id))
      throw new FileError('EINVAL', to, 'A directory cannot be copied into itself.');
    const present = await findStat(host, path);
    if (present && present.type !== 'directory') throw new FileError('ENOTDIR', path);
    // It stays open to its owner until it has been filled.
    targets.add((present ?? (await createDirectory(host, path, (source.mode & 0o777 & ~UMASK) | 0o700))).id);
    if (!present || (options.preserve ?? 'none') !== 'none') unfinished.push({ path, source, created: !present });
  };

  const copyEntry = async (entry: WalkEntry): Promise<void> => {
    const path = entry.depth === 0 ? to : joinPath(to, entry.relativePath);
    if (entry.stat.type === 'directory') await copyDirectory(entry, path);
    else if (options.asLinks) await createSymbolicLink(host, path, entry.path, { replace: options.overwrite ?? true });
    else if (entry.stat.type === 'symlink') await copyLink(host, entry, path, options);
    else await copyFile(host, entry.path, path, options);
  };

  const failed = new WeakSet<WalkEntry>();
  const { links, onError } = options;
  const entries = walk(host, from, { links, onError, shouldEnter: (entry) => !failed.has(entry) });
  for await (const group of inGroups(entries)) {
    options.signal?.throwIfAborted();
    for (const [index, result] of (await Promise.allSettled(group.map(copyEntry))).entries()) {
      if (result.status === 'fulfilled') continue;
      failed.add(group[index]!);
      await reportOrThrow(result.reason, onError);
    }
  }
  for (const { path, source, created } of unfinished.reverse()) {
    const finish = (copy: Stat): Stat =>
      preserved(host, created ? { ...copy, mode: source.mode & 0o777 & ~UMASK } : copy, source, options.preserve);
    await updateNode(host, path, finish).catch((error: unknown) => reportOrThrow(error, onError));
  }
}
