import type { Command } from './command';

export const pwd: Command = {
  name: 'pwd',
  summary: 'Display the current working directory',
  options: [],
  async run({ stdout, cwd }) {
    await stdout.printLine(cwd);
    return 0;
  },
};
