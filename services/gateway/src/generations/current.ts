import { GENERATION_KEY, openSystemSession, SUPERSEDED_TOPIC, type HostSession } from '@zsandbox/host/mainframe';
import { UnavailableError } from '@zsandbox/platform/errors';
import type { Transaction } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';
import { withControlLock } from '../provision/lock';
import { retire, type Draft } from './drafts';

/** Gives `work` the superuser's view of the current generation, which no reset or restore replaces meanwhile. */
export function withCurrentGeneration<T>(platform: Platform, work: (host: HostSession) => Promise<T>): Promise<T> {
  return withControlLock(platform, async () => {
    const host = await openSystemSession(platform);
    if (!host) throw new UnavailableError('The sandbox, which is being set up,');
    return work(host);
  });
}

/** Puts the draft to use, in one commit with the writes of `alongside`, and wakes whatever waits in the old generation. */
export async function makeCurrent(
  platform: Platform,
  draft: Draft,
  alongside?: (tx: Transaction) => void,
): Promise<void> {
  await draft.publish(async (tx) => {
    alongside?.(tx);
    const previous = await tx.get<string>(GENERATION_KEY);
    if (previous !== undefined) retire(platform, tx, previous);
    tx.put(GENERATION_KEY, draft.generation);
  });
  platform.signals.notify(SUPERSEDED_TOPIC);
}
