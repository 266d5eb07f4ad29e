import { availableParallelism } from 'node:os';
import { inlineRunner, type TaskRunner, WorkerPool } from '@zsandbox/platform/workers';
import { CommandError } from '../errors';
import { type SortTasks, sortTasks } from './engine/tasks';
import type { Ordering } from './engine/types';

/** Less than this takes no longer than the trip to a thread, and need not queue behind large sorts. */
const INLINE_BYTES = 16 * 1024;

export interface SortLimits {
  /** How much sorted input is held in memory before it is spilled. */
  readonly memoryBytes: number;
  /** The most that one sort takes in, since a pipe has no size of its own. */
  readonly inputBytes: number;
}

/** What every step of one sort command shares. */
export interface SortJob {
  readonly ordering: Ordering;
  readonly limits: SortLimits;
  /** The real directory for spilled runs. */
  readonly scratchDirectory: string;
  readonly signal: AbortSignal;
  readonly threads: TaskRunner<SortTasks>;
}

/** One core is left for the thread that answers requests. */
export const sortThreads = new WorkerPool<SortTasks>({
  worker: 'zfile-runner/sort',
  threads: Math.max(1, availableParallelism() - 1),
});

const inline = inlineRunner(sortTasks);

/**
 * Starts a task over `bytes` of records. The caller may do other things before awaiting it, or fail and never do so.
 */
export function startTask<Name extends keyof SortTasks>(
  job: SortJob,
  name: Name,
  input: Parameters<SortTasks[Name]>[0],
  bytes: number,
): Promise<ReturnType<SortTasks[Name]>> {
  job.signal.throwIfAborted();
  const task = (bytes < INLINE_BYTES ? inline : job.threads).run(name, input).catch((error: Error) => {
    // Only the name of an error's class survives the trip from a thread.
    throw error.name === 'RangeError' ? new CommandError(error.message) : error;
  });
  task.catch(() => undefined);
  return task;
}
