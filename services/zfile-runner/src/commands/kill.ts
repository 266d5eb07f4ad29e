import { isFinished, JobStore } from '@zsandbox/host/zfile';
import type { Command } from './command';
import { CommandError, UsageError } from './errors';

const ENDING_SIGNAL = /^(?:1|2|3|9|15|(?:SIG)?(?:HUP|INT|QUIT|KILL|TERM))$/i;

export const kill: Command = {
  name: 'kill',
  summary: 'Cancel queued or running jobs',
  options: [{ letter: 's', value: 'signal', summary: 'HUP, INT, QUIT, KILL or TERM, also as -9 or -KILL; all cancel' }],
  parsing: 'lenient',
  operands: { syntax: 'job ...', min: 1 },
  async run(context, args) {
    const [first = '', ...rest] = args.operands;
    const [signal, ids] = first.startsWith('-') ? [first.slice(1), rest] : [args.value('s') ?? 'TERM', args.operands];
    if (!ENDING_SIGNAL.test(signal)) throw new UsageError(`the signal ${signal} is not emulated`);
    if (ids.length === 0) throw new UsageError('missing operand');

    const jobs = new JobStore(context.host);
    const cancel = async (id: string): Promise<void> => {
      const job = await jobs.get(id);
      if (!job) throw new CommandError(`${id}: no such job`);
      if (isFinished(job)) throw new CommandError(`${id}: the job has finished already`);
      await jobs.cancel(id);
    };
    let exitCode = 0;
    for (const id of ids) if (!(await context.attempt(id, () => cancel(id)))) exitCode = 1;
    return exitCode;
  },
};
