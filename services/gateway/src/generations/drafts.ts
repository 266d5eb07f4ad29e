import { randomBytes } from 'node:crypto';
import { generationPrefix } from '@zsandbox/host/mainframe';
import { repeat } from '@zsandbox/platform/async';
import { UnavailableError } from '@zsandbox/platform/errors';
import type { Transaction } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';

const DRAFT_MS = 30_000;
const RETIRED_MS = 10_000;

/** The real time until which the sweep spares a generation that is neither current nor a snapshot. */
export const keptUntilKey = (generation: string): string => `${generationPrefix(generation)}kept-until`;

export interface Draft {
  generation: string;
  /** The one commit that puts the generation to use. `name` must store its id where the sweep looks for it. */
  publish<T>(name: (tx: Transaction) => T | Promise<T>): Promise<T>;
}

/** Lets `build` fill a new generation that no request sees. If it fails, or the process dies, the sweep takes the remains. */
export async function withDraft<T>({ records, log }: Platform, build: (draft: Draft) => Promise<T>): Promise<T> {
  const generation = randomBytes(6).toString('hex');
  const key = keptUntilKey(generation);
  const whileKept = <R>(work: (tx: Transaction) => R | Promise<R>): Promise<R> =>
    records.transact(async (tx) => {
      if ((await tx.get(key)) === undefined) throw new UnavailableError('The store, which stalled for too long,');
      return work(tx);
    });

  await records.put(key, Date.now() + DRAFT_MS);
  const stopRenewing = repeat(log, 'keep a draft', DRAFT_MS / 6, () =>
    whileKept((tx) => tx.put(key, Date.now() + DRAFT_MS)),
  );
  const publish: Draft['publish'] = async (name) => {
    await stopRenewing();
    return whileKept((tx) => {
      tx.delete(key);
      return name(tx);
    });
  };
  try {
    return await build({ generation, publish });
  } finally {
    await stopRenewing();
  }
}

/** For a generation that goes out of use. It stays for a moment, so that requests in flight can finish. */
export function retire({ config }: Platform, tx: Transaction, generation: string): void {
  tx.put(keptUntilKey(generation), Date.now() + Math.min(RETIRED_MS, config.limits.orphanSeconds * 1000));
}
