import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { compilePattern, PatternError, type Pattern } from '@zsandbox/shared/patterns';
import { fromJava } from './java-pattern';

const SLICE_MS = 10;
/** Any pattern may search this many characters. */
const ALWAYS_SEARCHABLE = 1000;

export type Detector = (lines: string[]) => Promise<boolean>;

/** The command has run by now, so a line that is too long for a large pattern must not cost the client its answer. */
function occursIn(line: string, pattern: Pattern): boolean {
  try {
    return pattern.test(line);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return pattern.test(line.slice(0, ALWAYS_SEARCHABLE));
  }
}

async function occursInAny(lines: string[], pattern: Pattern): Promise<boolean> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const line of lines) {
    if (occursIn(line, pattern)) return true;
    if (performance.now() < sliceEnd) continue;
    await yieldToOthers();
    sliceEnd = performance.now() + SLICE_MS;
  }
  return false;
}

/** Looks for a client's keyword in lines of output. `refusal` makes the error for one that cannot be used. */
export function detectorOf(source: string, syntax: 'java' | 'fixed', refusal: (why: string) => Error): Detector {
  try {
    const pattern =
      syntax === 'java' ? compilePattern(fromJava(source), { syntax: 'perl' }) : compilePattern(source, { syntax });
    return (lines) => occursInAny(lines, pattern);
  } catch (error) {
    throw error instanceof PatternError ? refusal(error.message) : error;
  }
}
