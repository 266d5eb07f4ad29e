import { sweepDataSets } from '@zsandbox/host/datasets';
import { GENERATION_KEY, openSystemSession } from '@zsandbox/host/mainframe';
import { repeat, type Stop } from '@zsandbox/platform/async';
import { sweepBlobs } from '@zsandbox/platform/content';
import type { Platform } from '@zsandbox/platform/runtime';
import { sweepFailures } from './auth/throttle';
import { sweepRevocations } from './auth/tokens';
import { sweepGenerations } from './generations/sweep';
import type { Journal } from './journal/journal';
import { withControlLock } from './provision/lock';
import { provision } from './provision/provision';

/** The gateway's background work. Every replica may do all of it. */
export function startChores(platform: Platform, journal: Journal): Stop {
  const { log, records, blobs, config } = platform;
  const graceMs = config.limits.orphanSeconds * 1000;
  const stops = [
    repeat(log, 'sweep blobs', graceMs / 3, (stop) => sweepBlobs(records, blobs, graceMs, stop)),
    repeat(log, 'sweep generations', Math.min(graceMs / 3, 10_000), (stop) => sweepGenerations(records, stop)),
    repeat(log, 'store the journal', 500, () => journal.flush()),
    repeat(log, 'sweep what has expired', 30_000, async () => {
      const host = await openSystemSession(platform);
      if (!host) return;
      await host.leases.sweep(host.clock.now());
      await sweepDataSets(host);
      await sweepFailures(host.live, host.clock.now());
      // A reset turns the clock back to real time, which must not revive a revoked token.
      await sweepRevocations(records, Math.min(host.clock.now(), Date.now()));
    }),
    // A Redis that keeps nothing on disk comes back empty.
    repeat(log, 'set up an emptied store', 2000, async () => {
      if ((await records.get(GENERATION_KEY)) !== undefined) return;
      await platform.restamp();
      await withControlLock(platform, () => provision(platform));
    }),
  ];
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
    await journal.flush().catch((error: unknown) => log.warn({ err: error }, 'the end of the journal was lost'));
  };
}
