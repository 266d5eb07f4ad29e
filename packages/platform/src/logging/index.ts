import pino, { type Logger } from 'pino';

export type { Logger };

export const LOG_LEVELS = ['silent', 'error', 'warn', 'info', 'debug'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Lines beyond this much unwritten output are dropped, so that a reader who stalls cannot exhaust memory. */
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;

/** JSON lines on standard output. */
export function createLogger(service: string, level: LogLevel): Logger {
  if (level === 'silent') return pino({ level }, { write: () => undefined });
  return pino(
    {
      level,
      base: { service },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    pino.destination({ sync: false, minLength: 8192, periodicFlush: 100, maxLength: MAX_BACKLOG_BYTES }),
  );
}
