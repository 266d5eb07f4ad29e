import { type TaskRunner, WorkerPool } from '@zsandbox/platform/workers';
import { restError } from '../errors';
import { header, type RestRequest } from '../requests';
import type { TransferTasks } from './transfer.worker';

const TIMEOUT_SECONDS = { least: 5, most: 600, usual: 30 };

/** More threads than a laptop has cores, so that quick tasks need not wait behind a few slow ones. */
const workers = new WorkerPool<TransferTasks>({ worker: 'restfiles/transfer', threads: 8 });

function timeoutOf({ req }: RestRequest): number {
  const seconds = Number(header(req, 'x-ibm-response-timeout'));
  return seconds >= TIMEOUT_SECONDS.least && seconds <= TIMEOUT_SECONDS.most ? seconds : TIMEOUT_SECONDS.usual;
}

/** Lends `work` the worker threads until the request's time is up or its client goes away. */
export async function withWorkers<Result>(
  request: RestRequest,
  work: (run: TaskRunner<TransferTasks>['run']) => Promise<Result>,
): Promise<Result> {
  const seconds = timeoutOf(request);
  const stopping = new AbortController();
  const { signal } = stopping;
  const stop = (): void => stopping.abort();
  const timer = setTimeout(stop, seconds * 1000);
  request.res.once('close', stop);
  try {
    // The client may have left while the request waited for its turn.
    if (request.res.destroyed) stop();
    signal.throwIfAborted();
    return await work((name, input) => workers.run(name, input, signal));
  } catch (error) {
    throw signal.aborted ? restError('timedOut', { seconds }) : error;
  } finally {
    clearTimeout(timer);
    request.res.off('close', stop);
  }
}
