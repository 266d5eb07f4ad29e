import type { Heartbeat, Job, JobStore } from '@zsandbox/host/zfile';
import type { Transaction } from '@zsandbox/platform/records';

/** A running job that has been silent for this long has lost its worker. */
const SILENCE_MS = 4000;
export const MAX_ATTEMPTS = 10;

export function isSilent(heartbeat: Heartbeat | undefined): boolean {
  return Date.now() - (heartbeat?.at ?? 0) > SILENCE_MS;
}

/**
 * Settles a job whose run has broken off. One that changed nothing is queued again. One that did everything is not met
 * here, because its last commit also finished it. Any other fails, since a second run would repeat its changes.
 */
export function recover(jobs: JobStore, tx: Transaction, job: Job): Job {
  if (job.changes.length > 0) return jobs.fail(tx, job, 'The job was interrupted, and cannot safely run again.');
  if (job.attempts >= MAX_ATTEMPTS) return jobs.fail(tx, job, `The job was interrupted ${job.attempts} times.`);
  const queued: Job = { ...job, status: 'queued', runId: undefined };
  jobs.write(tx, queued);
  return queued;
}

/** Gives the job, recovered first if its worker has gone silent. */
export async function readRecovered(jobs: JobStore, tx: Transaction, id: string): Promise<Job | undefined> {
  const job = await jobs.read(tx, id);
  return job?.status === 'running' && isSilent(await jobs.readHeartbeat(tx, id)) ? recover(jobs, tx, job) : job;
}
