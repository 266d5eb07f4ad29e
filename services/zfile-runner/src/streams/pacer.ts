import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';

const MIN_SLICE_MILLISECONDS = 0.25;
const MAX_SLICE_MILLISECONDS = 2;

/** Each turn of the event loop resumes one command line, so that a hundred busy ones delay others no more than one. */
let lastInLine = Promise.resolve();

/**
 * Shares the event loop between one command line and everyone else, and stops the line. Stages that feed each other
 * from memory would otherwise never leave the microtask queue.
 */
export class Pacer {
  private readonly controller = new AbortController();
  private sliceEnd = performance.now() + MAX_SLICE_MILLISECONDS;
  private turn: Promise<void> | undefined;
  readonly signal = this.controller.signal;

  constructor() {
    // Every stage of a long pipeline may listen.
    setMaxListeners(0, this.signal);
  }

  async pause(): Promise<void> {
    if (performance.now() >= this.sliceEnd) await (this.turn ??= this.nextTurn());
    this.signal.throwIfAborted();
  }

  /** Makes every later `pause` throw the reason. The first reason stands. */
  stop(reason: unknown): void {
    this.controller.abort(reason);
  }

  private async nextTurn(): Promise<void> {
    const left = performance.now();
    await (lastInLine = lastInLine.then(() => setImmediate()));
    // A slice is about as long as the others just took, so that a lone small request waits only a little.
    const now = performance.now();
    this.sliceEnd = now + Math.min(Math.max(now - left, MIN_SLICE_MILLISECONDS), MAX_SLICE_MILLISECONDS);
    this.turn = undefined;
  }
}
