import { posix } from 'node:path';
import { remove } from '@zsandbox/host/files';
import type { Command } from '../command';
import { Operands } from './operands';

export const rmdir: Command = {
  name: 'rmdir',
  summary: 'Remove empty directories',
  options: [{ letter: 'p', summary: 'Then remove each parent that the path names' }],
  operands: { syntax: 'path ...', min: 1 },
  run: (context, args) =>
    new Operands(context).each(args.operands, async (_, operand) => {
      let path = operand;
      do {
        await remove(context.host, context.resolve(path), { only: 'directory' });
        path = posix.dirname(path);
      } while (args.has('p') && path !== '.' && path !== '/');
    }),
};
