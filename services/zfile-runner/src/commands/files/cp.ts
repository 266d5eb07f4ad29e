import { copyTree, findStat } from '@zsandbox/host/files';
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
    const operands = new Operands(context);
    return operands.transfer(args.operands, async (from, to, source) => {
      if (to === NULL_DEVICE) return context.openInput(from);
      if (from === NULL_DEVICE) return (await context.openOutput(to)).close();
      const type = (await findStat(host, from, { follow: !copiesLinks }))?.type;
      if (type === 'directory' && !recursive) throw new CommandError(`${source} is a directory (not copied)`);
      await copyTree(host, from, to, {
        recursive: recursive || type === 'symlink',
        links,
        force: args.has('f'),
        preserve: args.has('p') ? 'all' : 'none',
        onError: (error) => operands.report(source, error),
        signal,
      });
    });
  },
};
