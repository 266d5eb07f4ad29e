import { isVariableName } from '@zsandbox/shared/shell';
import { inEbcdicOrder } from '../streams/ebcdic-order';
import type { Command } from './command';
import { UsageError } from './errors';

export const exportVariables: Command = {
  name: 'export',
  summary: 'Set variables that later commands keep, or list them',
  options: [{ letter: 'p', summary: 'List the exported variables, as with no operand' }],
  operands: { syntax: '[name[=value] ...]' },
  async run(context, { operands }) {
    if (operands.length === 0) {
      for (const [name, value] of await inEbcdicOrder(context.env, ([key]) => key, context)) {
        await context.stdout.printLine(`export ${name}='${value.replaceAll("'", "'\\''")}'`);
      }
    }
    for (const operand of operands) {
      await context.pause();
      const [name = ''] = operand.split('=', 1);
      if (!isVariableName(name)) throw new UsageError(`${name}: not a variable name`);
      context.shell.state.export(name, name === operand ? undefined : operand.slice(name.length + 1));
    }
    return 0;
  },
};
