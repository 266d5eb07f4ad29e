import type { Piscina } from 'piscina';
import { builtFile } from '../assets';
import { buffersIn, loadPiscina, type TaskCall, type Tasks } from './tasks';

/**
 * Calls tasks by name. A byte array in an input or a result moves with its whole buffer, and is lost to the sender,
 * unless that is a SharedArrayBuffer.
 */
export interface TaskRunner<T extends Tasks> {
  run<Name extends keyof T & string>(name: Name, input: Parameters<T[Name]>[0]): Promise<ReturnType<T[Name]>>;
}

export interface PoolOptions {
  /** `zfile-runner/sort` for `sort.worker.ts` in that service. */
  readonly worker: string;
  readonly threads: number;
}

/** Threads beyond the first end after this long without work. */
const IDLE_MILLISECONDS = 30_000;

/**
 * Threads that start on first use and do not keep the process alive. A task must be short and must wait for nothing:
 * callers then take turns, any number of them can feed each other without deadlock, and cancelling is not calling again.
 */
export class WorkerPool<T extends Tasks> implements TaskRunner<T> {
  private threads: Piscina<TaskCall, unknown> | undefined;

  constructor(private readonly options: PoolOptions) {}

  /** A task that may be long needs a `signal`, which ends the thread that runs it. */
  async run<Name extends keyof T & string>(
    name: Name,
    input: Parameters<T[Name]>[0],
    signal?: AbortSignal,
  ): Promise<ReturnType<T[Name]>> {
    this.threads ??= this.start();
    return (await this.threads.run({ name, input }, { transferList: buffersIn(input), signal })) as ReturnType<T[Name]>;
  }

  private start(): Piscina<TaskCall, unknown> {
    const threads = new (loadPiscina())<TaskCall, unknown>({
      filename: builtFile(`workers/${this.options.worker}.js`),
      minThreads: 1,
      maxThreads: this.options.threads,
      idleTimeout: IDLE_MILLISECONDS,
      stricterFIFO: true,
      recordTiming: false,
      // A thread parked on an atomic would not run the collector's tasks, and so would keep its garbage.
      atomics: 'disabled',
    });
    // An idle thread that fails is replaced; without a listener its error would end the process.
    return threads.on('error', () => undefined);
  }
}

/** Runs the same tasks on the calling thread, for work too small to be worth the trip. */
export function inlineRunner<T extends Tasks>(tasks: T): TaskRunner<T> {
  return {
    run: (name, input) => new Promise((resolve) => resolve(tasks[name]!(input) as ReturnType<T[typeof name]>)),
  };
}
