import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { compilePattern, PatternError } from '@zsandbox/shared/patterns';

const SLICE_MS = 10;

export type Detector = (lines: string[]) => Promise<boolean>;

/** Looks for a client's regular expression in lines of output. `refusal` makes the error for one that cannot be used. */
export function detectorOf(source: string, syntax: 'perl' | 'fixed', refusal: (why: string) => Error): Detector {
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw error instanceof PatternError ? refusal(error.message) : error;
    }
  };
  const pattern = guarded(() => compilePattern(source, { syntax }));
  return async (lines) => {
    let sliceEnd = performance.now() + SLICE_MS;
    for (const line of lines) {
      if (guarded(() => pattern.test(line))) return true;
      if (performance.now() < sliceEnd) continue;
      await yieldToOthers();
      sliceEnd = performance.now() + SLICE_MS;
    }
    return false;
  };
}
