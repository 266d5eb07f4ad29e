import { realPath } from '@zsandbox/host/files';
import type { Command } from './command';

export const pwd: Command = {
  name: 'pwd',
  summary: 'Display the current working directory',
  options: [
    { letter: 'L', summary: 'Keep the symbolic links that cd went through (the default)' },
    { letter: 'P', summary: 'Follow symbolic links' },
  ],
  async run({ host, stdout, cwd }, { options }) {
    await stdout.printLine(options.at(-1)?.letter === 'P' ? await realPath(host, cwd) : cwd);
    return 0;
  },
};
