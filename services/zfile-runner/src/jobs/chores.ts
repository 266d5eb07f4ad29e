import { CLOCK_TOPIC } from '@zsandbox/host/clock';
import { openSystemSession } from '@zsandbox/host/mainframe';
import { JobStore } from '@zsandbox/host/zfile';
import { repeat, type Stop } from '@zsandbox/platform/async';
import type { Platform } from '@zsandbox/platform/runtime';
import { rescueRounds } from './rescue';
import type { Runner } from './runner';

const RESCUE_PAUSE_MS = 2000;
const SWEEP_PAUSE_MS = 60_000;

async function sweepJobs(platform: Platform): Promise<void> {
  const system = await openSystemSession(platform);
  if (system) await new JobStore(system).sweep(system.clock.now() - platform.config.zfile.keepJobsSeconds * 1000);
}

export function startChores(runner: Runner): Stop {
  const { platform } = runner;
  const stops = [
    repeat(platform.log, 'rescue jobs', RESCUE_PAUSE_MS, rescueRounds(runner)),
    repeat(platform.log, 'sweep jobs', SWEEP_PAUSE_MS, () => sweepJobs(platform)),
  ];
  // If this fails, the next round sweeps.
  const unwatch = platform.signals.watch(CLOCK_TOPIC, () => void sweepJobs(platform).catch(() => undefined));
  return async () => {
    unwatch();
    await Promise.all(stops.map((stop) => stop()));
  };
}
