import { CLOCK_TOPIC } from '@zsandbox/host/clock';
import { openSystemSession } from '@zsandbox/host/mainframe';
import { JobStore } from '@zsandbox/host/zfile';
import { repeat, type Stop } from '@zsandbox/platform/async';
import type { Platform } from '@zsandbox/platform/runtime';
import { readRecovered } from './recovery';
import type { Runner } from './runner';
import { announce } from './submission';

const RESCUE_PAUSE_MS = 3000;
const SWEEP_PAUSE_MS = 60_000;

/**
 * Finds the jobs that no message will bring back: those that began as direct commands, those whose submitter died
 * before it could publish, and those whose message the broker lost.
 */
function rescueJobs({ platform, queue }: Runner): () => Promise<void> {
  let waitedBefore = new Set<string>();
  return async () => {
    const system = await openSystemSession(platform);
    if (!system) return;
    const jobs = new JobStore(system);
    const unfinished = await jobs.unfinished();
    for (const { id } of unfinished.filter(({ status }) => status === 'running')) {
      const job = await jobs.transact((tx) => readRecovered(jobs, tx, id));
      if (job?.status === 'queued') await announce(queue, system, id);
    }
    const waiting = unfinished.filter(({ status }) => status === 'queued').map(({ id }) => id);
    const overlooked = waiting.filter((id) => waitedBefore.has(id));
    waitedBefore = new Set(waiting);
    // While messages wait, theirs may be among them.
    if (overlooked.length === 0 || (await queue.depth()).waiting > 0) return;
    for (const id of overlooked) await announce(queue, system, id);
  };
}

async function sweepJobs(platform: Platform): Promise<void> {
  const system = await openSystemSession(platform);
  if (system) await new JobStore(system).sweep(system.clock.now() - platform.config.zfile.keepJobsSeconds * 1000);
}

export function startChores(runner: Runner): Stop {
  const { platform } = runner;
  const stops = [
    repeat(platform.log, 'rescue jobs', RESCUE_PAUSE_MS, rescueJobs(runner)),
    repeat(platform.log, 'sweep jobs', SWEEP_PAUSE_MS, () => sweepJobs(platform)),
  ];
  // If this fails, the next round sweeps.
  const unwatch = platform.signals.watch(CLOCK_TOPIC, () => void sweepJobs(platform).catch(() => undefined));
  return async () => {
    unwatch();
    await Promise.all(stops.map((stop) => stop()));
  };
}
