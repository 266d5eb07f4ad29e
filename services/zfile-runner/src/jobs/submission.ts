import type { HostSession } from '@zsandbox/host/mainframe';
import { JobStore, newJobId, type Job, type JobInput } from '@zsandbox/host/zfile';
import type { Queue } from '@zsandbox/platform/queue';
import type { Request } from '../interpreter/command-line';

/** All that the queue carries. The job itself is in the store, so a message that arrives twice does no harm. */
export interface JobMessage {
  generation: string;
  id: string;
}

export function newJob({ user, system, clock }: HostSession, command: string): Job {
  return {
    id: newJobId(),
    user,
    system,
    command,
    status: 'queued',
    submittedAt: clock.now(),
    attempts: 0,
    changes: [],
  };
}

export async function saveInput(host: HostSession, { stdin, start }: Request): Promise<JobInput> {
  return { stdin: await host.contents.save(stdin), start };
}

export function announce(queue: Queue, { generation }: HostSession, id: string): Promise<void> {
  return queue.publish(JSON.stringify({ generation, id } satisfies JobMessage));
}

/** Resolves once the job would survive a crash of the store, the broker or this process. */
export async function submitJob(queue: Queue, host: HostSession, request: Request): Promise<Job> {
  const jobs = new JobStore(host);
  const job = newJob(host, request.command);
  await jobs.add(job, await saveInput(host, request));
  try {
    await announce(queue, host, job.id);
  } catch (error) {
    if (await jobs.withdraw(job.id)) throw error;
  }
  return job;
}
