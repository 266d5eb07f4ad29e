import type { Config } from '@zsandbox/platform/config';
import type { Contents } from '@zsandbox/platform/content';
import { Leases, type Records, type Transaction, type TransactOptions } from '@zsandbox/platform/records';
import type { Caller, ClockState, Identity, Platform } from '@zsandbox/platform/runtime';
import type { Signals } from '@zsandbox/platform/store';
import { Clock, CLOCK_KEY, REAL_TIME } from '../clock';
import { ADMINISTRATOR } from '../users';
import { GENERATION_KEY, generationPrefix } from './generations';

/** One user's view of one system. Every operation of the host package takes it first. It is cheap to make. */
export interface HostSession {
  user: Identity;
  system: string;
  generation: string;
  config: Config;
  clock: Clock;
  /** What a snapshot keeps: files, data sets, users. */
  data: Records;
  /** What a snapshot leaves out: address spaces, jobs and the like. */
  live: Records;
  leases: Leases;
  signals: Signals;
  contents: Contents;
  /** Runs inside each commit that changes a file, with words for the change. Throwing stops the commit. */
  onChange?: (tx: Transaction, change: string) => void | Promise<void>;
}

export function openSession(
  platform: Platform,
  { user, system, generation, clock }: Omit<Caller, 'requestId'>,
): HostSession {
  const records = platform.records.scope(generationPrefix(generation));
  return {
    user,
    system,
    generation,
    config: platform.config,
    clock: new Clock(platform, clock),
    data: records.scope('data/'),
    live: records.scope('live/'),
    leases: new Leases(records.scope('leases/')),
    signals: platform.signals,
    contents: platform.contents,
  };
}

/** The superuser's view of the local system in a given generation. */
export function systemSession(platform: Platform, generation: string, clock = REAL_TIME): HostSession {
  return openSession(platform, {
    user: ADMINISTRATOR,
    system: platform.config.systems[0]!.nickname,
    generation,
    clock,
  });
}

/** For background work: the current generation and clock. Undefined until the gateway has first set the sandbox up. */
export async function openSystemSession(platform: Platform): Promise<HostSession | undefined> {
  const [generation, clock] = await platform.records.getMany([GENERATION_KEY, CLOCK_KEY]);
  return generation === undefined
    ? undefined
    : systemSession(platform, generation as string, clock as ClockState | undefined);
}

/** Whether a reset or a restore has left the session's generation behind. */
export async function isSuperseded({ live, generation }: HostSession): Promise<boolean> {
  const [current] = await live.store.read([GENERATION_KEY]);
  return current !== undefined && JSON.parse(current) !== generation;
}

/** A transaction that changes what users keep, and so passes through `onChange`. */
export function commitChange<T>(
  host: HostSession,
  records: Records,
  change: string,
  work: (tx: Transaction) => Promise<T>,
  options?: TransactOptions,
): Promise<T> {
  return records.transact(async (tx) => {
    const result = await work(tx);
    await host.onChange?.(tx, change);
    return result;
  }, options);
}
