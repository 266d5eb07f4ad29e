import { availableParallelism } from 'node:os';
import { type TaskRunner, WorkerPool } from '@zsandbox/platform/workers';
import type { SortTasks } from './engine/tasks';
import type { Ordering } from './engine/types';

interface SortLimits {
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
  /** Lets other requests run, and throws once the command is cancelled. */
  readonly pause: () => Promise<void>;
  /** Waits until there is memory for another large sort, and gives the function that frees it. */
  readonly takeTurn: () => Promise<() => void>;
  readonly threads: TaskRunner<SortTasks>;
}

/** One core is left for the thread that answers requests. */
export const sortThreads = new WorkerPool<SortTasks>({
  worker: 'zfile-runner/sort',
  threads: Math.max(1, availableParallelism() - 1),
});
