import { ApiError } from '@zsandbox/platform/http';
import type { Records } from '@zsandbox/platform/records';

const FAILURES = 'failed-sign-ins/';
const WINDOW_MS = 60_000;

/** The failed sign-ins of one user id from one address. The window closes by either clock, so a frozen one locks nobody out. */
export interface Failures {
  count: number;
  until: { sandbox: number; real: number };
}

export class TooManyFailures extends ApiError {
  constructor(
    limit: number,
    readonly retryAfterSeconds: number,
  ) {
    const advice = `Try again in ${retryAfterSeconds} seconds.`;
    super(429, 'too-many-failed-sign-ins', `The limit limits.failedSignInsPerMinute (${limit}) was reached. ${advice}`);
  }
}

export const failuresKey = (userid: string, address: string): string => `${FAILURES}${address}/${userid}`;

function msLeft(failures: Failures | undefined, now: number): number {
  return failures ? Math.min(failures.until.sandbox - now, failures.until.real - Date.now()) : 0;
}

export function refuseIfThrottled(failures: Failures | undefined, limit: number, now: number): void {
  const left = msLeft(failures, now);
  if (failures && failures.count >= limit && left > 0) throw new TooManyFailures(limit, Math.ceil(left / 1000));
}

export function countFailure(live: Records, key: string, now: number): Promise<void> {
  const fresh = { count: 0, until: { sandbox: now + WINDOW_MS, real: Date.now() + WINDOW_MS } };
  return live.transact(
    async (tx) => {
      const stored = await tx.get<Failures>(key);
      const { count, until } = stored && msLeft(stored, now) > 0 ? stored : fresh;
      tx.put<Failures>(key, { count: count + 1, until });
    },
    { durable: false },
  );
}

export function sweepFailures(live: Records, now: number): Promise<void> {
  return live.deleteWhere<Failures>(FAILURES, (failures) => msLeft(failures, now) <= 0);
}
