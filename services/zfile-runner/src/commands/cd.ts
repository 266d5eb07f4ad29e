import { posix } from 'node:path';
import { EXECUTE, FileError, realPath, requireAccess, stat } from '@zsandbox/host/files';
import { homeOf } from '@zsandbox/host/users';
import type { Command } from './command';
import { CommandError } from './errors';

export const cd: Command = {
  name: 'cd',
  summary: 'Change the current working directory',
  options: [
    { letter: 'L', summary: 'Keep symbolic links in the name, so that .. leads back (the default)' },
    { letter: 'P', summary: 'Follow symbolic links' },
  ],
  operands: {
    syntax: '[directory]',
    max: 1,
    terms: [{ syntax: 'directory', summary: 'The new directory: $HOME if left out, the previous one if -' }],
  },
  async run(context, { options, operands: [operand] }) {
    const { host } = context;
    const { state } = context.shell;
    const target =
      operand === '-' ? state.parameter('OLDPWD') : (operand ?? state.parameter('HOME') ?? homeOf(host.user.userid));
    if (target === undefined) throw new CommandError('there is no previous directory');

    const changed = await context.attempt(target, async () => {
      const physical = target === '' || options.at(-1)?.letter === 'P';
      const path = physical ? await realPath(host, context.resolve(target)) : posix.resolve(state.cwd, target);
      const directory = await stat(host, path);
      if (directory.type !== 'directory') throw new FileError('ENOTDIR', path);
      requireAccess(host.user, directory, EXECUTE, path);
      state.export('OLDPWD', state.cwd);
      state.cwd = path;
    });
    if (changed && operand === '-') await context.stdout.printLine(state.cwd);
    return changed ? 0 : 1;
  },
};
