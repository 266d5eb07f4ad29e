import { randomBytes } from 'node:crypto';
import { LimitError } from '@zsandbox/platform/errors';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Fault, NewFault } from './fault';

/** All faults are one record, so that they come with the round trip that every request makes anyway. */
export const FAULTS_KEY = 'control/faults';

/** Lets `change` alter the list in one commit. It may run more than once. */
function changeFaults<T>({ records }: Platform, change: (faults: Fault[]) => T): Promise<T> {
  return records.transact(
    async (tx) => {
      const faults = (await tx.get<Fault[]>(FAULTS_KEY)) ?? [];
      const result = change(faults);
      if (faults.length > 0) tx.put(FAULTS_KEY, faults);
      else tx.delete(FAULTS_KEY);
      return result;
    },
    { takeTurnsOn: FAULTS_KEY },
  );
}

/** A fault that is used up stays in the list, until its place is needed. */
export function addFault(platform: Platform, wanted: NewFault): Promise<Fault> {
  const limit = platform.config.limits.faults;
  const fault = { id: randomBytes(4).toString('hex'), ...wanted, remaining: wanted.count };
  return changeFaults(platform, (faults) => {
    if (faults.length >= limit) {
      const spent = faults.findIndex(({ remaining }) => remaining === 0);
      if (spent < 0) throw new LimitError('limits.faults', limit);
      faults.splice(spent, 1);
    }
    faults.push(fault);
    return fault;
  });
}

/** False if there is no such fault. */
export function removeFault(platform: Platform, id: string): Promise<boolean> {
  return changeFaults(platform, (faults) => {
    const index = faults.findIndex((fault) => fault.id === id);
    if (index >= 0) faults.splice(index, 1);
    return index >= 0;
  });
}

/** Takes one from the fault's count. False if other requests, on any replica, have had the last. */
export function spendFault(platform: Platform, id: string): Promise<boolean> {
  return changeFaults(platform, (faults) => {
    const fault = faults.find((candidate) => candidate.id === id);
    if (!fault?.remaining) return false;
    fault.remaining--;
    return true;
  });
}
