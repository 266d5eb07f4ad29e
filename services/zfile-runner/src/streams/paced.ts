import { toEbcdic } from '@zsandbox/shared/codepages';
import type { Pacer } from './pacer';
import type { Input, Output } from './streams';

export interface Sink {
  write(chunk: Uint8Array): Promise<void> | void;
}

export function pacedOutput(sink: Sink, pacer: Pacer): Output {
  const write = async (chunk: Uint8Array): Promise<void> => {
    await pacer.pause();
    await sink.write(chunk);
  };
  return { write, print: (text) => write(toEbcdic(text)), printLine: (text) => write(toEbcdic(`${text}\n`)) };
}

/** Successive loops share one position in `source`, and leaving a loop does not close it. */
export function pacedInput(source: AsyncIterator<Buffer> | Iterator<Buffer>, pacer: Pacer): Input {
  const next = async (): Promise<IteratorResult<Buffer>> => {
    const result = await source.next();
    // After the read, so that a producer that was cancelled never looks like one that finished.
    await pacer.pause();
    return result;
  };
  return { [Symbol.asyncIterator]: () => ({ next }) };
}

export const NO_INPUT: Input = {
  [Symbol.asyncIterator]: () => ({ next: () => Promise.resolve({ done: true, value: undefined }) }),
};
