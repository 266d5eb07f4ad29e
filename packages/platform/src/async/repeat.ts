import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '../logging';

export type Stop = () => Promise<void>;

/** Runs a background chore with a pause before each round. A failed round is logged, and the next one still runs. */
export function repeat(log: Logger, chore: string, pauseMs: number, round: (stop: AbortSignal) => Promise<void>): Stop {
  const stopping = new AbortController();
  const { signal } = stopping;
  const loop = async (): Promise<void> => {
    while (!signal.aborted) {
      try {
        await sleep(pauseMs, undefined, { signal, ref: false });
        await round(signal);
      } catch (error) {
        if (!signal.aborted) log.warn({ err: error, chore }, 'background chore failed');
      }
    }
  };
  const finished = loop();
  return () => {
    stopping.abort();
    return finished;
  };
}
