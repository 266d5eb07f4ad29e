import type { Piscina } from 'piscina';
import { builtFile } from '@zsandbox/platform/assets';
import { restError } from '../errors';
import { header, type RestRequest } from '../requests';
import type * as tasks from './transfer.worker';

type Tasks = typeof tasks;

export type RunTask = <Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
) => Promise<ReturnType<Tasks[Name]>>;

/** More than a laptop has cores, so that quick tasks need not wait behind a few slow ones. */
const MAX_THREADS = 8;
const IDLE_MS = 10_000;
const TIMEOUT_SECONDS = { least: 5, most: 600, usual: 30 };

let pool: Promise<Piscina> | undefined;

/** Threads start on demand and end when idle, so the pool needs no stopping. */
async function createPool(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const threads = new Piscina({
    filename: builtFile('workers/transfer.js'),
    minThreads: 0,
    maxThreads: MAX_THREADS,
    idleTimeout: IDLE_MS,
    // Together these make a thread collect its garbage promptly.
    atomics: 'disabled',
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  });
  // An idle thread that fails is dropped; without a listener its error would end the process.
  return threads.on('error', () => undefined);
}

function timeoutOf({ req }: RestRequest): number {
  const seconds = Number(header(req, 'x-ibm-response-timeout'));
  return seconds >= TIMEOUT_SECONDS.least && seconds <= TIMEOUT_SECONDS.most ? seconds : TIMEOUT_SECONDS.usual;
}

/** Lends `work` the worker threads until the request's time is up or its client goes away. */
export async function withWorkers<Result>(
  request: RestRequest,
  work: (run: RunTask) => Promise<Result>,
): Promise<Result> {
  const workers = await (pool ??= createPool());
  const seconds = timeoutOf(request);
  const stopping = new AbortController();
  const { signal } = stopping;
  const stop = (): void => stopping.abort();
  const timer = setTimeout(stop, seconds * 1000);
  request.res.once('close', stop);
  try {
    return await work((name, input) => workers.run(input, { name, signal }));
  } catch (error) {
    throw signal.aborted ? restError('timedOut', { seconds }) : error;
  } finally {
    clearTimeout(timer);
    request.res.off('close', stop);
  }
}
