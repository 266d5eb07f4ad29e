import type { Content } from '@zsandbox/platform/content';
import type { HostSession } from '../mainframe';
import { FileError } from './errors';
import { existing, lookup } from './lookup';
import type { Stat } from './node';
import { READ, requireAccess } from './permissions';
import { contentKey, readTree, withTrueTime } from './tree';

export function stat(host: HostSession, path: string, { follow = true } = {}): Promise<Stat> {
  return readTree(host, async (tx) => withTrueTime(tx, existing(await lookup(host, tx, path, { follow }))));
}

/** Like `stat`, but a path that leads to nothing gives undefined. */
export function findStat(host: HostSession, path: string, options?: { follow?: boolean }): Promise<Stat | undefined> {
  return stat(host, path, options).catch((error: unknown) => {
    if (error instanceof FileError && (error.code === 'ENOENT' || error.code === 'ENOTDIR')) return undefined;
    throw error;
  });
}

/** The path without links, dots or doubled slashes. Its last name need not exist. */
export function realPath(host: HostSession, path: string, { follow = true } = {}): Promise<string> {
  return readTree(host, async (tx) => {
    const { ancestors, name } = await lookup(host, tx, path, { follow });
    return [...ancestors.map((step) => step.name), name].join('/') || '/';
  });
}

/** The file as it is now: later writes do not change what `host.contents.read(content)` gives. */
export function openFile(host: HostSession, path: string, access = READ): Promise<{ stat: Stat; content: Content }> {
  return readTree(host, async (tx) => {
    const file = existing(await lookup(host, tx, path, { follow: true, withContent: true }));
    requireAccess(host.user, file, access, path);
    if (file.type === 'directory') throw new FileError('EISDIR', path);
    const content = (await tx.get<Content>(contentKey(file.id))) ?? tx.restart();
    return { stat: { ...file, size: content.size }, content };
  });
}
