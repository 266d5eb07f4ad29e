import type { Store } from './store';

/** A notification can be lost, so a waiter also looks again this often. */
const POLL_MS = 500;

export interface WaitOptions {
  /** Real time. */
  timeoutMs?: number;
  signal?: AbortSignal | undefined;
}

/** Wakes whoever waits for a change in the store, on any replica. */
export class Signals {
  private readonly waiters = new Map<string, Set<() => void>>();
  private listening = false;

  constructor(private readonly store: Store) {}

  notify(topic: string): void {
    this.store.notify(topic);
  }

  /** Calls `listener` at each notification until the returned function is called. */
  watch(topic: string, listener: () => void): () => void {
    if (!this.listening) this.store.onNotify((notified) => this.waiters.get(notified)?.forEach((wake) => wake()));
    this.listening = true;
    const listeners = this.waiters.get(topic) ?? new Set();
    this.waiters.set(topic, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.waiters.delete(topic);
    };
  }

  /** Runs `probe` now and after each notification until it gives a value. A timeout gives undefined; an abort throws. */
  async until<T>(
    topics: string[],
    probe: () => Promise<T | undefined>,
    { timeoutMs = Infinity, signal }: WaitOptions = {},
  ): Promise<T | undefined> {
    const deadline = Date.now() + timeoutMs;
    let wake = (): void => undefined;
    const listener = (): void => wake();
    const unwatchers = topics.map((topic) => this.watch(topic, listener));
    signal?.addEventListener('abort', listener);
    try {
      for (;;) {
        signal?.throwIfAborted();
        const woken = new Promise<void>((resolve) => (wake = resolve));
        const value = await probe();
        if (value !== undefined || Date.now() >= deadline) return value;
        const timer = setTimeout(wake, Math.min(POLL_MS, deadline - Date.now()));
        await woken;
        clearTimeout(timer);
      }
    } finally {
      unwatchers.forEach((unwatch) => unwatch());
      signal?.removeEventListener('abort', listener);
    }
  }
}
