import { say } from './terminal';

export const INTERRUPTED = 130;

/** npx passes on the Ctrl-C that the terminal has already sent, so signals this close together are one. */
const ECHO_MS = 500;

/**
 * Aborts when the run is to end in good order: at a signal, or when nothing reads its output any more.
 * Asked a second time, the process leaves at once.
 */
export function interruption(beforeLeaving: () => void): AbortSignal {
  const interrupt = new AbortController();
  let askedAt: number | undefined;
  const asked = (): void => {
    if (askedAt === undefined) {
      askedAt = performance.now();
      say('Stopping and cleaning up. Interrupt again to leave at once.');
      interrupt.abort();
    } else if (performance.now() - askedAt > ECHO_MS) {
      beforeLeaving();
      process.exit(INTERRUPTED);
    }
  };
  const abandoned = (): void => interrupt.abort();
  process.on('SIGINT', asked).on('SIGTERM', asked).on('SIGHUP', abandoned);
  for (const stream of [process.stdout, process.stderr]) stream.on('error', abandoned);
  return interrupt.signal;
}
