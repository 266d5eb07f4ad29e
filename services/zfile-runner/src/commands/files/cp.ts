import { copyTree, FileError, findStat, remove, type CopyOptions } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { NULL_DEVICE } from '../../interpreter/open-files';
import type { Command } from '../command';
import { CommandError } from '../errors';
import { FOLLOW_OPTIONS, linksToFollow, Operands } from './operands';

export const cp: Command = {
  name: 'cp',
  summary: 'Copy files or directories',
  options: [
    { letter: 'f', summary: 'Remove a target file that cannot be written, and try again' },
    { letter: 'p', summary: 'Keep the time, mode and, where allowed, the owner' },
    { letter: 'R', summary: 'Copy a directory and everything below it' },
    { letter: 'r', summary: 'The same as -R' },
    ...FOLLOW_OPTIONS,
  ],
  operands: { syntax: 'source ... target', min: 2 },
  run(context, args) {
    const { host, signal } = context;
    const recursive = args.has('R') || args.has('r');
    const links = linksToFollow(args);
    const copiesLinks = args.has('P') && links === 'none';
    return new Operands(context).transfer(args.operands, async (from, to, source) => {
      if (to === NULL_DEVICE) return context.openInput(from);
      if (from === NULL_DEVICE) return (await context.openOutput(to)).close();
      const type = (await findStat(host, from, { follow: !copiesLinks }))?.type;
      if (type === 'directory' && !recursive) throw new CommandError(`${source} is a directory (not copied)`);
      const preserve = args.has('p') ? 'all' : 'none';
      const options = { recursive: recursive || type === 'symlink', links, preserve, signal } as const;
      await (args.has('f') ? copyByForce : copyTree)(host, from, to, options);
    });
  },
};

/** Copying again is cheap, as copies share their content. */
async function copyByForce(host: HostSession, from: string, to: string, options: CopyOptions): Promise<void> {
  for (;;) {
    try {
      return await copyTree(host, from, to, options);
    } catch (error) {
      if (!(error instanceof FileError) || error.code !== 'EACCES' || !isWithin(error.path, to)) throw error;
      if (isWithin(error.path, from) || (await findStat(host, error.path))?.type !== 'file') throw error;
      await remove(host, error.path, { only: 'file' });
    }
  }
}

const isWithin = (path: string, top: string): boolean => `${path}/`.startsWith(top.replace(/\/?$/, '/'));
