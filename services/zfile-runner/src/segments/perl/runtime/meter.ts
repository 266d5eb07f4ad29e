import { PerlError } from '../errors';
import type { Value } from './values';

export const VALUE_BYTES = 32;
/** Evaluating one node of the tree counts as handling this many bytes. */
const STEP_WORK = 64;
/** A few milliseconds. */
const TURN_WORK = 2 ** 20;

export function sizeOf(value: Value): number {
  return VALUE_BYTES + (typeof value === 'string' ? value.length : 0);
}

/** Counts a script's memory, to bound it, and its work, to make it take turns with others. */
export class Meter {
  /** In variables. */
  stored = 0;
  /** In results along the way. Each statement puts this back when it ends. */
  temporary = 0;
  private work = 0;

  constructor(public limit: number) {}

  /** A negative amount gives memory back. */
  store(bytes: number): void {
    if (bytes > 0) this.demand(bytes);
    this.stored += bytes;
  }

  /** Call before building a result of this size. */
  hold(bytes: number): void {
    this.demand(bytes);
    this.temporary += bytes;
    this.spend(bytes);
  }

  spend(bytes: number): void {
    this.work += bytes;
  }

  /** Counts a step, and says whether to let other scripts run before it. */
  isTurnOver(): boolean {
    this.work += STEP_WORK;
    if (this.work < TURN_WORK) return false;
    this.work = 0;
    return true;
  }

  private demand(bytes: number): void {
    if (this.stored + this.temporary + bytes > this.limit) {
      throw new PerlError(`Out of memory: the limit is ${this.limit} bytes (limits.perlMemoryBytes)`);
    }
  }
}
