import { listFileSystems, mountMemory } from '@zsandbox/host/files';
import type { Command } from '../command';
import { CommandError, UsageError } from '../errors';
import { Operands } from './operands';

export const mount: Command = {
  name: 'mount',
  summary: 'Mount an empty memory file system, or list the mounted file systems',
  options: [{ letter: 't', value: 'type', summary: 'The type of file system, which must be MFS' }],
  operands: { syntax: '[[name] directory]', max: 2 },
  async run(context, args) {
    const { host, stdout } = context;
    const { operands } = args;
    const type = args.value('t');
    if (type !== undefined && operands.length === 0) throw new UsageError('missing operand');
    if (type !== undefined && type.toUpperCase() !== 'MFS') {
      throw new CommandError(`file systems of type ${type} are not emulated; only MFS is`);
    }
    if (operands.length > 0) {
      return new Operands(context).each(operands.slice(-1), (path) => mountMemory(host, path, operands.at(-2)));
    }
    for (const mounted of await listFileSystems(host)) {
      await stdout.printLine(`${mounted.name} on ${mounted.mountPoint} type ${mounted.type}`);
    }
    return 0;
  },
};
