import { PerlError } from '../errors';
import type { Value } from './values';

export const VALUE_BYTES = 32;
/** Evaluating one node of the tree counts as handling this many bytes. */
const STEP_WORK = 64;
/** The clock is read once for this much work. */
const WORK_BETWEEN_LOOKS = 2 ** 16;
const TURN_MILLISECONDS = 4;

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
  private turnEnd = 0;

  constructor(private limit: number) {}

  startTurn(memoryLimit: number): void {
    this.limit = memoryLimit;
    this.turnEnd = performance.now() + TURN_MILLISECONDS;
  }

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
    if (this.work < WORK_BETWEEN_LOOKS) return false;
    this.work = 0;
    return performance.now() >= this.turnEnd;
  }

  private demand(bytes: number): void {
    if (this.stored + this.temporary + bytes > this.limit) {
      throw new PerlError(`Out of memory: the limit is ${this.limit} bytes (limits.perlMemoryBytes)`);
    }
  }
}
