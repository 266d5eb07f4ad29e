import { isVariableName } from '@zsandbox/shared/shell';
import type { Command } from './command';
import { UsageError } from './errors';

export const unset: Command = {
  name: 'unset',
  summary: 'Remove variables',
  options: [{ letter: 'v', summary: 'The names are variables, as they always are' }],
  operands: { syntax: 'name ...', min: 1 },
  async run(context, { operands }) {
    for (const name of operands) {
      await context.pause();
      if (!isVariableName(name)) throw new UsageError(`${name}: not a variable name`);
      context.shell.state.unset(name);
    }
    return 0;
  },
};
