import { FileError, findStat, remove, removeTree } from '@zsandbox/host/files';
import type { Command, CommandContext } from '../command';
import { UsageError } from '../errors';
import { Operands } from './operands';

export const rm: Command = {
  name: 'rm',
  summary: 'Remove files or directories',
  options: [
    { letter: 'd', summary: 'Remove empty directories too' },
    { letter: 'f', summary: 'Say nothing of a path that does not exist' },
    { letter: 'R', summary: 'Remove a directory and everything below it' },
    { letter: 'r', summary: 'The same as -R' },
  ],
  operands: { syntax: 'path ...' },
  async run(context, args) {
    if (args.operands.length === 0 && !args.has('f')) throw new UsageError('missing operand');
    const operands = new Operands(context);
    return operands.each(args.operands, async (path, operand) => {
      if (args.has('f') && !(await findStat(context.host, path, { follow: false }))) return;
      if (args.has('R') || args.has('r')) await removeRecursively(context, operands, operand);
      else await remove(context.host, path, { only: args.has('d') ? undefined : 'file' });
    });
  },
};

/** `removeTree` is quick but stops at a refusal. POSIX has rm go on, so what is left then goes one entry at a time. */
async function removeRecursively(context: CommandContext, operands: Operands, operand: string): Promise<void> {
  const { host, signal } = context;
  const top = context.resolve(operand);
  try {
    await removeTree(host, top, signal);
  } catch (error) {
    if (!(error instanceof FileError) || error.path === top) throw error;
    await operands.walk([operand], { childrenFirst: true }, ({ path }) =>
      remove(host, path).catch((failure: unknown) => {
        // What keeps a directory from being empty has been reported already.
        const isConsequence = failure instanceof FileError && failure.code === 'ENOTEMPTY' && operands.exitCode !== 0;
        if (!isConsequence) throw failure;
      }),
    );
  }
}
