import { isSuperseded, SUPERSEDED_TOPIC, type HostSession } from '@zsandbox/host/mainframe';
import { isFinished, JobStore, jobTopic, TooManyJobs, type Job } from '@zsandbox/host/zfile';
import type { Outcome } from '../interpreter/command-line';
import { Halt } from '../interpreter/failures';
import type { Execution } from '../jobs/execution';
import type { Runner } from '../jobs/runner';
import { resultOfJob, type Result } from './results';

async function haltIfReset({ host, line }: Execution): Promise<boolean> {
  const reset = await isSuperseded(host);
  if (reset) line.pacer.stop(new Halt('stopped, because the sandbox was reset or restored'));
  return reset;
}

/** Waits for the outcome, and says whether the time or the caller went first. */
async function isLate(
  execution: Execution,
  outcome: Promise<unknown>,
  waitMs: number,
  hangUp: AbortSignal,
): Promise<boolean> {
  // If this fails, or the notification is lost, the reset is noticed when the wait ends.
  const onReset = (): void => void haltIfReset(execution).catch(() => undefined);
  const unwatch = execution.host.signals.watch(SUPERSEDED_TOPIC, onReset);
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<'late'>((resolve) => {
    timer = setTimeout(resolve, hangUp.aborted ? 0 : waitMs, 'late');
    hangUp.addEventListener('abort', () => resolve('late'));
  });
  try {
    return (await Promise.race([outcome, late])) === 'late';
  } finally {
    clearTimeout(timer);
    unwatch();
  }
}

/** Undefined if the command cannot go on as a job, and so has been stopped. */
async function goOnAsJob(
  { platform, supervisor }: Runner,
  execution: Execution,
  outcome: Promise<Outcome>,
): Promise<Job | undefined> {
  try {
    if (await haltIfReset(execution)) return undefined;
    const job = await execution.becomeJob();
    const report = (error: unknown): void => platform.log.warn({ err: error, job: job.id }, 'job broke off');
    supervisor.supervise(job.id, execution, outcome).catch(report);
    return job;
  } catch (error) {
    const refused = error instanceof TooManyJobs;
    execution.line.pacer.stop(
      refused ? new Halt(`stopped, because it cannot go on as a job. ${error.message}`) : error,
    );
    return undefined;
  }
}

/**
 * Gives the result, or the job that the command has become by outlasting the wait. So does one whose caller has gone:
 * as a job it shows in ps, can be cancelled, and counts towards the user's limit.
 */
export async function runDirectly(
  runner: Runner,
  execution: Execution,
  waitMs: number,
  hangUp: AbortSignal,
): Promise<Result | Job> {
  const outcome = runner.supervisor.track(execution, execution.run());
  if (await isLate(execution, outcome, waitMs, hangUp)) {
    const job = await goOnAsJob(runner, execution, outcome);
    if (job) return job;
  }
  return { ...(await outcome), command: execution.request.command, time: execution.host.clock.now() };
}

export async function awaitJob(
  host: HostSession,
  submitted: Job,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<Result | Job> {
  const jobs = new JobStore(host);
  let latest = submitted;
  const finished = async (): Promise<Job | undefined> => {
    const [stored, reset] = await Promise.all([jobs.get(submitted.id), isSuperseded(host)]);
    latest =
      stored && (isFinished(stored) || !reset)
        ? stored
        : { ...latest, status: 'failed', error: 'The sandbox was reset or restored.' };
    return isFinished(latest) ? latest : undefined;
  };
  const job = await host.signals.until([jobTopic(submitted.id), SUPERSEDED_TOPIC], finished, { timeoutMs, signal });
  return job ? resultOfJob(jobs, job) : latest;
}
