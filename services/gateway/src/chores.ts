import { GENERATION_KEY, openSystemSession } from '@zsandbox/host/mainframe';
import { repeat, type Stop } from '@zsandbox/platform/async';
import { sweepBlobs } from '@zsandbox/platform/content';
import type { Platform } from '@zsandbox/platform/runtime';
import { sweepFailures } from './auth/throttle';
import { sweepRevocations } from './auth/tokens';
import { withControlLock } from './provision/lock';
import { provision } from './provision/provision';

/** The gateway's background work. Every replica may do all of it. */
export function startChores(platform: Platform): Stop {
  const { log, records, blobs, config } = platform;
  const graceMs = config.limits.orphanSeconds * 1000;
  const stops = [
    repeat(log, 'sweep blobs', graceMs / 3, (stop) => sweepBlobs(records, blobs, graceMs, stop)),
    repeat(log, 'sweep what has expired', 30_000, async () => {
      const host = await openSystemSession(platform);
      if (!host) return;
      await host.leases.sweep(host.clock.now());
      await sweepFailures(host.live, host.clock.now());
      await sweepRevocations(records, host.clock.now());
    }),
    // A Redis that keeps nothing on disk comes back empty.
    repeat(log, 'set up an emptied store', 2000, async () => {
      if ((await records.get(GENERATION_KEY)) !== undefined) return;
      await platform.restamp();
      await withControlLock(platform, () => provision(platform));
    }),
  ];
  return async () => void (await Promise.all(stops.map((stop) => stop())));
}
