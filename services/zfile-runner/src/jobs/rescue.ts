import { openSystemSession } from '@zsandbox/host/mainframe';
import { JobStore, type Job } from '@zsandbox/host/zfile';
import { readRecovered } from './recovery';
import type { Runner } from './runner';
import { announce } from './submission';

/**
 * Gives a chore that finds the jobs no message will bring back: those that began as direct commands, those whose
 * submitter died before it could publish, and those whose message the broker lost.
 */
export function rescueRounds({ platform, queue }: Pick<Runner, 'platform' | 'queue'>): () => Promise<void> {
  let signsBefore = new Set<string>();
  return async () => {
    const system = await openSystemSession(platform);
    if (!system) return;
    const jobs = new JobStore(system);
    const unfinished = await jobs.unfinished();
    const signOf = async ({ id, status }: Job): Promise<string> =>
      `${id} ${status === 'running' ? (await jobs.heartbeat(id))?.at : status}`;
    const signs = await Promise.all(unfinished.map(signOf));
    // Only those unchanged since the last round: when a laptop wakes, every heartbeat is old though no worker has died.
    const still = unfinished.filter((_, index) => signsBefore.has(signs[index]!));
    signsBefore = new Set(signs);

    for (const { id } of still.filter(({ status }) => status === 'running')) {
      const job = await jobs.transact((tx) => readRecovered(jobs, tx, id));
      if (job?.status === 'queued') await announce(queue, system, id);
    }
    const waiting = still.filter(({ status }) => status === 'queued');
    // While messages wait, theirs may be among them.
    if (waiting.length === 0 || (await queue.depth()).waiting > 0) return;
    for (const { id } of waiting) await announce(queue, system, id);
  };
}
