import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { openSession, openSystemSession, type HostSession } from '@zsandbox/host/mainframe';
import { isFinished, JobStore, jobTopic, type Job } from '@zsandbox/host/zfile';
import { UnavailableError } from '@zsandbox/platform/errors';
import { readSettings } from '../state/settings';
import { Execution } from './execution';
import { isSilent, MAX_ATTEMPTS, readRecovered } from './recovery';
import type { Runner } from './runner';
import type { JobMessage } from './submission';

const PAUSE_BEFORE_REQUEUE_MS = 100;

/** Takes jobs from the queue. A message is acknowledged only when its job's fate is in the store. */
export class Worker {
  /** The owner of each job that runs here. */
  private readonly owners: string[] = [];

  constructor(private readonly runner: Runner) {}

  start(): Promise<void> {
    const { queue, platform } = this.runner;
    return queue.consume((message) => this.handle(message), platform.config.zfile.concurrentJobs);
  }

  private async handle(message: string): Promise<void> {
    const { platform, queue } = this.runner;
    const { generation, id } = JSON.parse(message) as JobMessage;
    const system = await openSystemSession(platform);
    if (!system || system.generation !== generation) return;
    const jobs = new JobStore(system);
    const job = await jobs.get(id);
    if (!job || isFinished(job) || (job.status === 'running' && (await hasLiveWorker(jobs, id)))) return;

    // One user gets at most half of the slots, so that a pile of endless scripts holds nobody else up.
    const { userid } = job.user;
    if (2 * this.owners.filter((owner) => owner === userid).length >= platform.config.zfile.concurrentJobs) {
      await sleep(PAUSE_BEFORE_REQUEUE_MS);
      return queue.publish(message);
    }
    this.owners.push(userid);
    try {
      await this.run(openSession(platform, { ...job, generation, clock: system.clock.state }), id);
    } finally {
      this.owners.splice(this.owners.indexOf(userid), 1);
    }
  }

  private async run(host: HostSession, id: string): Promise<void> {
    const { installation, supervisor } = this.runner;
    const jobs = new JobStore(host);
    const [input, settings] = await Promise.all([jobs.input(id), readSettings(host), host.clock.refresh()]);
    if (!input) return;
    const stdin = await host.contents.readAll(input.stdin);
    if (supervisor.draining) throw new UnavailableError('The worker');
    const job = await claim(jobs, id);
    if (!job) return;
    const execution = new Execution(
      installation,
      host,
      { command: job.command, stdin, start: input.start },
      settings,
      job,
    );
    await supervisor.supervise(id, execution, execution.run());
  }
}

/** A broker redelivers when a connection drops, whether or not the worker behind it died. The heartbeat tells which. */
async function hasLiveWorker(jobs: JobStore, id: string): Promise<boolean> {
  const first = await jobs.heartbeat(id);
  const verdict = async (): Promise<boolean | undefined> => {
    const heartbeat = await jobs.heartbeat(id);
    if (isSilent(heartbeat)) return false;
    return heartbeat?.at === first?.at ? undefined : true;
  };
  return (await jobs.host.signals.until([], verdict)) === true;
}

/** Undefined if the job is not this worker's to run. */
async function claim(jobs: JobStore, id: string): Promise<Job | undefined> {
  const runId = randomUUID();
  const job = await jobs.transact(async (tx) => {
    const found = await readRecovered(jobs, tx, id);
    if (found?.status !== 'queued') return found;
    const claimed: Job = { ...found, status: 'running', runId, attempts: found.attempts + 1 };
    jobs.write(tx, claimed);
    jobs.writeHeartbeat(tx, id, { bytesRead: 0, bytesWritten: 0 });
    return claimed;
  });
  if (job?.runId === runId) return job;
  jobs.host.signals.notify(jobTopic(id));
  // Throwing moves the message to the dead letters, where an operator will see it.
  if (job?.status === 'failed' && job.attempts >= MAX_ATTEMPTS) throw new Error(`Job ${id} keeps losing its worker.`);
  return undefined;
}
