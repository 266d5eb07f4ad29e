import { setTimeout as sleep } from 'node:timers/promises';
import { repeat } from '@zsandbox/platform/async';
import { Leases, type Deadline } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';

const HOLD_MS = 10_000;
const RETRY_MS = 50;
/** The lock has no deadline on the sandbox clock, so any time will do. */
const ANY_TIME = 0;

const fromNow = (): Deadline => ({ real: Date.now() + HOLD_MS });

/** One gateway at a time sets up, resets or restores the sandbox. If it dies, the lock frees itself. */
export async function withControlLock<T>({ records, log }: Platform, work: () => Promise<T>): Promise<T> {
  const leases = new Leases(records.scope('control/leases/'));
  for (;;) {
    const admission = await leases.acquire(
      { id: 'holder', value: null, until: fromNow() },
      [{ name: 'lock', limit: 1 }],
      ANY_TIME,
    );
    if ('granted' in admission) {
      const renew = async (): Promise<void> =>
        void (await leases.renew(admission.granted, { until: fromNow() }, ANY_TIME));
      const stopRenewing = repeat(log, 'hold the control lock', HOLD_MS / 5, renew);
      try {
        return await work();
      } finally {
        await stopRenewing();
        await leases.release(admission.granted);
      }
    }
    await sleep(RETRY_MS);
  }
}
