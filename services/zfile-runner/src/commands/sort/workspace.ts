import { inlineRunner } from '@zsandbox/platform/workers';
import { CommandError } from '../errors';
import { copyInto } from './engine/bytes';
import { type SortTasks, sortTasks } from './engine/tasks';
import type { SortJob } from './job';

/** Less than this takes no longer than the trip to a thread, and need not queue behind large sorts. */
const INLINE_BYTES = 16 * 1024;
const inline = inlineRunner(sortTasks);

/** Buffers that no sort is using, by size, for as long as the collector leaves them. */
const spares = new Map<number, WeakRef<ArrayBufferLike>[]>();

function takeSpare(capacity: number): ArrayBufferLike | undefined {
  const candidates = spares.get(capacity) ?? [];
  while (candidates.length > 0) {
    const buffer = candidates.pop()!.deref();
    if (buffer) return buffer;
  }
  return undefined;
}

function keepSpare(buffer: ArrayBufferLike): void {
  const candidates = spares.get(buffer.byteLength) ?? [];
  candidates.push(new WeakRef(buffer));
  spares.set(buffer.byteLength, candidates);
}

/**
 * The buffers that one sort shares with the threads, and the tasks that are using them. Moving large buffers to and fro
 * would start a full collection each time, which holds up every request. The collector does not count shared ones, so
 * they must be reused instead of dropped.
 */
export class Workspace {
  private readonly borrowed = new Set<ArrayBufferLike>();
  private readonly running = new Set<Promise<unknown>>();
  private endTurn: (() => void) | undefined;

  constructor(readonly job: SortJob) {}

  /** Call before borrowing much. The turn lasts until `close`. */
  async awaitTurn(): Promise<void> {
    this.endTurn ??= await this.job.takeTurn();
  }

  /** A view of the head of a shared buffer, which holds a copy of `head`. */
  borrow(capacity: number, head: Uint8Array = new Uint8Array(0)): Uint8Array {
    const buffer = takeSpare(capacity) ?? new SharedArrayBuffer(capacity);
    this.borrowed.add(buffer);
    const bytes = new Uint8Array(buffer, 0, head.length);
    copyInto(bytes, 0, head);
    return bytes;
  }

  giveBack({ buffer }: Uint8Array): void {
    if (this.borrowed.delete(buffer)) keepSpare(buffer);
  }

  /** Moves bytes to the head of a buffer of this capacity. */
  resize(bytes: Uint8Array, capacity: number): Uint8Array {
    const moved = this.borrow(capacity, bytes);
    this.giveBack(bytes);
    return moved;
  }

  /** Starts a task over `bytes` of records. The caller may fail before it comes to await the result. */
  start<Name extends keyof SortTasks>(
    name: Name,
    input: Parameters<SortTasks[Name]>[0],
    bytes: number,
  ): Promise<ReturnType<SortTasks[Name]>> {
    const task = (bytes < INLINE_BYTES ? inline : this.job.threads).run(name, input).catch((error: Error) => {
      // Only the name of an error's class survives the trip from a thread.
      throw error.name === 'RangeError' ? new CommandError(error.message) : error;
    });
    const forget = (): boolean => this.running.delete(task);
    this.running.add(task);
    task.then(forget, forget);
    return task;
  }

  /** Gives back every buffer, once no thread can still be writing to it. */
  close(): void {
    void Promise.allSettled(this.running).then(() => {
      this.borrowed.forEach(keepSpare);
      this.endTurn?.();
    });
  }
}
