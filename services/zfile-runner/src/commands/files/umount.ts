import { unmount } from '@zsandbox/host/files';
import type { Command } from '../command';
import { Operands } from './operands';

export const umount: Command = {
  name: 'umount',
  summary: 'Unmount a memory file system, which discards its files',
  options: [],
  operands: { syntax: 'directory', min: 1, max: 1 },
  run: (context, { operands }) => new Operands(context).each(operands, (path) => unmount(context.host, path)),
};
