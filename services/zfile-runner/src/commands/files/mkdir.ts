import { createDirectory, FileError, findStat, parentPath } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import type { Command } from '../command';
import { parseModeOperand } from './mode-operand';
import { Operands } from './operands';

export const mkdir: Command = {
  name: 'mkdir',
  summary: 'Create directories',
  options: [
    { letter: 'p', summary: 'Create missing parents, and accept a directory that exists' },
    { letter: 'm', value: 'mode', summary: 'Give the directory this mode, not 755' },
  ],
  operands: { syntax: 'path ...', min: 1 },
  async run(context, args) {
    const modeText = args.value('m');
    const mode = modeText === undefined ? undefined : parseModeOperand(modeText)(0o777, true);
    const create = args.has('p') ? createWithParents : createDirectory;
    return new Operands(context).each(args.operands, (path) => create(context.host, path, mode));
  },
};

async function createWithParents(host: HostSession, path: string, mode?: number): Promise<void> {
  if ((await findStat(host, path))?.type === 'directory') return;
  if (path !== '' && !(await findStat(host, parentPath(path)))) await createWithParents(host, parentPath(path));
  try {
    await createDirectory(host, path, mode);
  } catch (error) {
    // Someone else may have made it meanwhile, and a path that ends in dots exists once its parent does.
    const exists = error instanceof FileError && error.code === 'EEXIST';
    if (!exists || (await findStat(host, path))?.type !== 'directory') throw error;
  }
}
