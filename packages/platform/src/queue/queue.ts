import { setTimeout as sleep } from 'node:timers/promises';
import { UnavailableError } from '../errors';
import type { Logger } from '../logging';

const PAUSE_BEFORE_REDELIVERY_MS = 500;

/**
 * Returning acknowledges the message. An UnavailableError puts it back on the queue, and any other error moves it to
 * the dead letters. If the process dies first, the message is delivered again.
 */
export type MessageHandler = (message: string) => Promise<void>;

/** A durable queue with at-least-once delivery. */
export interface Queue {
  /** Resolves once the message would survive a crash. */
  publish(message: string): Promise<void>;
  /** Starts handling up to `prefetch` messages at a time. Call it once. */
  consume(handler: MessageHandler, prefetch: number): Promise<void>;
  /** Messages that no worker has taken yet. Throws UnavailableError while the broker is away. */
  depth(): Promise<{ waiting: number; dead: number }>;
  /** Takes no more messages, waits for the handlers that are running, and disconnects. */
  close(): Promise<void>;
}

export type Outcome = 'done' | 'again' | 'dead';

export async function deliver(handler: MessageHandler, message: string, log: Logger): Promise<Outcome> {
  try {
    await handler(message);
    return 'done';
  } catch (error) {
    if (error instanceof UnavailableError) return sleep(PAUSE_BEFORE_REDELIVERY_MS, 'again');
    log.error({ err: error }, 'message moved to the dead letters');
    return 'dead';
  }
}
