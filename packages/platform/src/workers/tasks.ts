import { createRequire } from 'node:module';
import { isArrayBuffer } from 'node:util/types';
import type { Piscina } from 'piscina';

/** The functions that a worker offers, by name. Each takes and gives plain data. */
export type Tasks = Record<string, (input: never) => unknown>;

export interface TaskCall {
  readonly name: string;
  readonly input: unknown;
}

/** Loaded on first use, which keeps it out of the start-up time. */
export function loadPiscina(): typeof Piscina {
  return createRequire(__filename)('piscina') as typeof Piscina;
}

/** The buffers behind every byte array in plain data, but for shared ones, which cannot move. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return isArrayBuffer(value.buffer) ? [value.buffer] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

/** Makes the default export of a `.worker.ts` file. */
export function serveTasks(tasks: Tasks): (call: TaskCall) => unknown {
  const piscina = loadPiscina();
  return ({ name, input }) => {
    const result = tasks[name]!(input as never);
    const transferable = { [piscina.transferableSymbol]: buffersIn(result), [piscina.valueSymbol]: result };
    return piscina.move(transferable as unknown as Parameters<typeof piscina.move>[0]);
  };
}
