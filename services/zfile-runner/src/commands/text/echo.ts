import type { Command } from '../command';

export const echo: Command = {
  name: 'echo',
  summary: 'Display the operands',
  options: [{ letter: 'n', summary: 'Leave out the line end' }],
  operands: { syntax: '[text ...]' },
  parsing: 'none',
  async run({ stdout }, { operands }) {
    if (operands[0] === '-n') await stdout.print(operands.slice(1).join(' '));
    else await stdout.printLine(operands.join(' '));
    return 0;
  },
};
