import { JobStore } from '@zsandbox/host/zfile';
import { commandText } from '../console/display';
import type { Command } from './command';

function row(id: string, userid: string, status: string, command: string): string {
  return `${id.padEnd(14)} ${userid.padEnd(8)} ${status.padEnd(9)} ${command}`;
}

export const ps: Command = {
  name: 'ps',
  summary: "List your queued and running jobs (an administrator sees everyone's)",
  options: [
    { letter: 'a', summary: 'List finished jobs too' },
    { letter: 'A', summary: 'List all that you may see (it always does)' },
    { letter: 'e', summary: 'The same as -A' },
    { letter: 'f', summary: 'Display the user and the whole command (it always does)' },
  ],
  async run({ host, stdout }, args) {
    const store = new JobStore(host);
    const jobs = args.has('a') ? (await store.newest()).reverse() : await store.unfinished();
    await stdout.printLine(row('JOB', 'USER', 'STATUS', 'COMMAND'));
    for (const { id, user, status, command } of jobs)
      await stdout.printLine(row(id, user.userid, status, commandText(command)));
    return 0;
  },
};
