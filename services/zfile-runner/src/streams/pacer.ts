import { setImmediate } from 'node:timers/promises';

const SLICE_MILLISECONDS = 2;

/**
 * Shares the event loop between one command line and everyone else. Stages that feed each other from memory would
 * otherwise never leave the microtask queue.
 */
export class Pacer {
  private sliceEnd = performance.now() + SLICE_MILLISECONDS;
  private turn: Promise<void> | undefined;

  constructor(readonly signal: AbortSignal) {}

  async pause(): Promise<void> {
    if (performance.now() >= this.sliceEnd) await (this.turn ??= this.nextTurn());
    this.signal.throwIfAborted();
  }

  private async nextTurn(): Promise<void> {
    await setImmediate();
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
    this.turn = undefined;
  }
}
