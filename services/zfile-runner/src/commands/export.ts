import { isVariableName } from '@zsandbox/shared/shell';
import type { Command } from './command';
import { UsageError } from './errors';

export const exportVariables: Command = {
  name: 'export',
  summary: 'Set variables that later commands keep, or list them',
  options: [{ letter: 'p', summary: 'list the exported variables, as with no operand' }],
  operands: { syntax: '[name[=value] ...]' },
  async run(context, { operands }) {
    if (operands.length === 0) {
      for (const [name, value] of [...context.env].sort(([a], [b]) => (a < b ? -1 : 1))) {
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
