import { setTimeout as sleep } from 'node:timers/promises';
import { openSystemSession } from '@zsandbox/host/mainframe';
import { jobTopic, type Job } from '@zsandbox/host/zfile';
import { repeat } from '@zsandbox/platform/async';
import { DiskFullError, LimitError, UnavailableError } from '@zsandbox/platform/errors';
import type { Transaction } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Outcome } from '../interpreter/command-line';
import { Superseded, type Execution } from './execution';
import { recover } from './recovery';

const HEARTBEAT_MS = 500;
const DRAIN_MS = 5000;

/** Not a LimitError, which a command would report as the failure of one operand before going on. */
class OutOfTime extends Error {}

/** Stays with the jobs that run in this process: their heartbeat, cancellation, time limit and ending. */
export class Supervisor {
  draining = false;
  private readonly running = new Map<Promise<unknown>, Execution>();

  constructor(private readonly platform: Platform) {}

  /** Resolves once the job's fate is in the store. Throws as a queue handler should if it must be delivered again. */
  supervise(id: string, execution: Execution, outcome: Promise<Outcome>): Promise<void> {
    return this.track(execution, this.follow(id, execution, outcome));
  }

  /** Makes a drain wait for the work, and interrupt it if need be. */
  track<T>(execution: Execution, work: Promise<T>): Promise<T> {
    if (this.draining) this.interrupt(execution);
    this.running.set(work, execution);
    return work.finally(() => this.running.delete(work));
  }

  /** Gives the jobs a moment to finish, then hands the rest back. */
  async drain(): Promise<void> {
    this.draining = true;
    const ended = (): Promise<unknown> => Promise.allSettled(this.running.keys());
    await Promise.race([ended(), sleep(DRAIN_MS, undefined, { ref: false })]);
    for (const execution of this.running.values()) this.interrupt(execution);
    await ended();
  }

  private interrupt({ line }: Execution): void {
    line.pacer.stop(new UnavailableError('The worker'));
  }

  private async follow(id: string, execution: Execution, outcome: Promise<Outcome>): Promise<void> {
    const { log, signals } = this.platform;
    const { jobs } = execution;
    const settle = (ending: (tx: Transaction, job: Job) => unknown): Promise<void> =>
      jobs.transact(async (tx) => {
        const job = await execution.ownJob(tx);
        if (job) ending(tx, job);
      });
    const stopBeating = repeat(log, 'job heartbeat', HEARTBEAT_MS, () => this.beat(id, execution));
    // If this fails, the next heartbeat finds the cancellation.
    const unwatch = signals.watch(jobTopic(id), () => void this.beat(id, execution).catch(() => undefined));
    try {
      const result = await execution.save(await outcome);
      await settle((tx, job) => jobs.complete(tx, job, result));
    } catch (error) {
      if (error instanceof Superseded) return;
      const foreseen = error instanceof OutOfTime || error instanceof LimitError || error instanceof DiskFullError;
      const reason = foreseen ? error.message : 'The job met an internal error; the log has the cause.';
      await settle((tx, job) =>
        error instanceof UnavailableError ? recover(jobs, tx, job) : jobs.fail(tx, job, reason),
      );
      if (!foreseen) throw error;
    } finally {
      unwatch();
      signals.notify(jobTopic(id));
      await stopBeating();
    }
  }

  private async beat(id: string, execution: Execution): Promise<void> {
    const { host, jobs, line } = execution;
    const current = await openSystemSession(this.platform);
    if (current?.generation !== host.generation) return line.pacer.stop(new Superseded());
    host.clock.state = current.clock.state;

    const { jobSeconds } = host.config.limits;
    if (execution.elapsedMs > jobSeconds * 1000) {
      line.pacer.stop(
        new OutOfTime(`The job ran out of time. ${new LimitError('limits.jobSeconds', jobSeconds).message}`),
      );
    }
    const beat = async (tx: Transaction): Promise<void> => {
      if (await execution.ownJob(tx)) jobs.writeHeartbeat(tx, id, line.progress);
      else line.pacer.stop(new Superseded());
    };
    await jobs.transact(beat, { durable: false });
  }
}
