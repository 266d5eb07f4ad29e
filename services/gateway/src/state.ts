import { Clock, CLOCK_KEY, REAL_TIME } from '@zsandbox/host/clock';
import { GENERATION_KEY, generationPrefix } from '@zsandbox/host/mainframe';
import { UnavailableError } from '@zsandbox/platform/errors';
import { Transaction } from '@zsandbox/platform/records';
import type { ClockState, Platform } from '@zsandbox/platform/runtime';
import { FAULTS_KEY } from './faults/fault-list';

/** Records outside any generation that each request needs. */
const CONTROL_KEYS = [GENERATION_KEY, CLOCK_KEY, FAULTS_KEY];

/** What the gateway read from the store for one request. */
export interface SandboxState {
  generation: string;
  clock: Clock;
  /** Gives the records that were fetched without asking the store again. Its keys are those of the whole store. */
  fetched: Transaction;
}

/** Reads all that the gateway needs for a request in one round trip, by guessing that the generation has not changed. */
export class StateReader {
  private lastGeneration = '';

  constructor(private readonly platform: Platform) {}

  /** @param keysFor the further keys to fetch, given the key prefix of the generation */
  async read(keysFor: (prefix: string) => string[] = () => []): Promise<SandboxState> {
    const fetched = new Transaction(this.platform.records.store, '');
    await fetched.prefetch([...CONTROL_KEYS, ...keysFor(generationPrefix(this.lastGeneration))]);
    const generation = await fetched.get<string>(GENERATION_KEY);
    if (generation === undefined) throw new UnavailableError('The sandbox, which is being set up,');
    this.lastGeneration = generation;
    return {
      generation,
      clock: new Clock(this.platform, (await fetched.get<ClockState>(CLOCK_KEY)) ?? REAL_TIME),
      fetched,
    };
  }
}
