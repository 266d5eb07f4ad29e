import type { Command } from '../command';

export const cat: Command = {
  name: 'cat',
  summary: 'Display or join files',
  options: [{ letter: 'u', summary: 'Do not delay output (it never is)' }],
  operands: { syntax: '[path ...]' },
  inputFiles: (args) => args.operands,
  async run(context, { operands }) {
    const succeeded = await context.forEachInput(operands, async (input) => {
      for await (const chunk of input) await context.stdout.write(chunk);
    });
    return succeeded ? 0 : 1;
  },
};
