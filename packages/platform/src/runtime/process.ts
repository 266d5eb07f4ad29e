import { setFlagsFromString } from 'node:v8';
import { DiskFullError, messageOf, StartupError, UnavailableError } from '../errors';

export interface Running {
  /** Finishes the work in hand, then lets go of every port and file. */
  stop(): Promise<void>;
}

/** One line for what an operator can mend. Anything else is a bug, and keeps its stack. */
function explained(error: unknown): unknown {
  if (error instanceof UnavailableError && error.cause !== undefined)
    return `zsandbox: ${error.dependency} is not usable (${messageOf(error.cause)}). Mend it, and start again.`;
  return error instanceof StartupError || error instanceof DiskFullError ? `zsandbox: ${error.message}` : error;
}

function fail(error: unknown): never {
  console.error(explained(error));
  process.exit(1);
}

/**
 * The life of a server process: a failed start is one line, SIGTERM and SIGINT drain, and a second SIGINT does not wait.
 * A parent with an IPC channel is sent the data fields of what was started, and the process does not outlive it.
 */
export function runUntilSignalled(start: () => Promise<Running>): void {
  // V8 counts a stream's short-lived buffers against the heap's room to grow. When that room is at its least,
  // a small heap gets a full collection for every few MiB that pass through.
  setFlagsFromString('--heap-growing-percent=200');
  // After bulk work, whose transactions live long, V8 would put those of every small request in the old generation too.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const started = start().catch(fail);
  let stopping: Promise<void> | undefined;
  const drain = (): void => {
    stopping ??= started.then((running) => running.stop()).then(() => process.exit(0), fail);
  };
  process.on('SIGTERM', drain).once('SIGINT', drain).once('disconnect', drain);
  void started.then((running) => process.connected && process.send?.(running));
}
