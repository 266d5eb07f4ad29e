import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '../logging';
import { deliver, type MessageHandler, type Queue } from '../queue';
import type { Records } from '../records';

const PENDING = 'pending/';
const DEAD = 'dead/';
const PAUSE_AFTER_STORE_FAILURE_MS = 1000;

/** A queue in the store, for one process. A message stays pending until it is handled, so a restart finds it again. */
export class StoreQueue implements Queue {
  private readonly running = new Map<string, Promise<void>>();
  private consumer: { handler: MessageHandler; prefetch: number } | undefined;
  private dispatching = Promise.resolve();
  private lastSequence = 0;

  constructor(
    private readonly records: Records,
    private readonly log: Logger,
  ) {}

  async publish(message: string): Promise<void> {
    this.lastSequence = Math.max(this.lastSequence + 1, Date.now() * 1000);
    await this.records.put(`${PENDING}${this.lastSequence}-${randomUUID()}`, message);
    this.dispatch();
  }

  consume(handler: MessageHandler, prefetch: number): Promise<void> {
    this.consumer = { handler, prefetch };
    this.dispatch();
    return this.dispatching;
  }

  async depth(): Promise<{ waiting: number; dead: number }> {
    const waiting = Math.max((await this.records.count(PENDING)) - this.running.size, 0);
    return { waiting, dead: await this.records.count(DEAD) };
  }

  async close(): Promise<void> {
    this.consumer = undefined;
    await this.dispatching;
    await Promise.all(this.running.values());
  }

  private dispatch(): void {
    this.dispatching = this.dispatching
      .then(() => this.startWaitingMessages())
      .catch((error: unknown) => this.log.error({ err: error }, 'cannot read the queue'));
  }

  private async startWaitingMessages(): Promise<void> {
    if (!this.consumer) return;
    const { handler, prefetch } = this.consumer;
    const taken = new Set(this.running.keys());
    const oldest = await this.records.range<string>({ prefix: PENDING, limit: prefetch });
    for (const { key, value } of oldest) {
      if (!taken.has(key) && this.running.size < prefetch) this.running.set(key, this.handle(handler, key, value));
    }
  }

  private async handle(handler: MessageHandler, key: string, message: string): Promise<void> {
    const outcome = await deliver(handler, message, this.log);
    try {
      await this.records.transact((tx) => {
        if (outcome !== 'again') tx.delete(key);
        if (outcome === 'dead') tx.put(DEAD + key.slice(PENDING.length), message);
      });
    } catch (error) {
      this.log.error({ err: error }, 'cannot acknowledge a message');
      await sleep(PAUSE_AFTER_STORE_FAILURE_MS);
    }
    this.running.delete(key);
    this.dispatch();
  }
}
