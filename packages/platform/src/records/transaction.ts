import type { Commit, Condition, StoreReader } from '../store';
import { holdBlobs } from './blob-index';

/** Thrown to start a transaction again. */
export class StaleRead extends Error {}

class Journal {
  readonly fetched = new Map<string, string | undefined>();
  readonly relied = new Set<string>();
  readonly counts: Condition[] = [];
  readonly written = new Map<string, string | undefined>();
}

/** Reads JSON records and gathers writes. The commit succeeds only if everything read with `get` is still so. */
export class Transaction {
  constructor(
    private readonly store: StoreReader,
    readonly prefix: string,
    private readonly journal = new Journal(),
  ) {}

  /** The same transaction, with keys relative to another scope. */
  within(scope: { prefix: string }): Transaction {
    return new Transaction(this.store, scope.prefix, this.journal);
  }

  /** Loads records in one round trip. A guess costs nothing: only what `get` then asks for becomes a condition. */
  async prefetch(keys: string[]): Promise<void> {
    const { fetched } = this.journal;
    const missing = keys.map((key) => this.prefix + key).filter((key) => !fetched.has(key));
    if (missing.length === 0) return;
    const values = await this.store.read(missing);
    missing.forEach((key, index) => fetched.has(key) || fetched.set(key, values[index]));
  }

  async get<T>(key: string): Promise<T | undefined> {
    const { fetched, relied, written } = this.journal;
    const fullKey = this.prefix + key;
    if (written.has(fullKey)) return parse<T>(written.get(fullKey));
    if (!fetched.has(fullKey)) await this.prefetch([key]);
    relied.add(fullKey);
    return parse<T>(fetched.get(fullKey));
  }

  async getMany<T>(keys: string[]): Promise<(T | undefined)[]> {
    await this.prefetch(keys);
    return Promise.all(keys.map((key) => this.get<T>(key)));
  }

  put<T>(key: string, value: T): void {
    this.journal.written.set(this.prefix + key, JSON.stringify(value));
  }

  delete(key: string): void {
    this.journal.written.set(this.prefix + key, undefined);
  }

  /** Whether fewer than `limit` stored keys have the prefix. If so, that must still be true at the commit. */
  async hasFewerThan(limit: number, prefix: string): Promise<boolean> {
    const fullPrefix = this.prefix + prefix;
    // Counting a huge range only to learn that it is not empty would be slow.
    const count = await (limit === 1
      ? this.store.range({ prefix: fullPrefix, limit }).then((entries) => entries.length)
      : this.store.count(fullPrefix));
    if (count < limit) this.journal.counts.push({ prefix: fullPrefix, fewerThan: limit });
    return count < limit;
  }

  /** For a caller that sees records which contradict each other, because a commit fell between two of its reads. */
  restart(): never {
    throw new StaleRead();
  }

  toCommit(durable: boolean): Commit | undefined {
    const { fetched, relied, counts, written } = this.journal;
    if (written.size === 0) return undefined;
    const writes: Commit['writes'] = [];
    for (const [key, value] of written)
      writes.push({ key, value }, ...(value === undefined ? [] : holdBlobs(key, value)));
    const unchanged = Array.from(relied, (key) => ({ key, equals: fetched.get(key) }));
    return { conditions: [...unchanged, ...counts], writes, durable };
  }
}

export function parse<T>(json: string | undefined): T | undefined {
  return json === undefined ? undefined : (JSON.parse(json) as T);
}
