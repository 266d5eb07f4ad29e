import { setImmediate as yieldToOthers, setTimeout as sleep } from 'node:timers/promises';
import { KeyedMutex } from '../async';
import { UnavailableError } from '../errors';
import { keyAfter, MAX_RANGE_LIMIT, type Entry, type Range, type Store } from '../store';
import { parse, StaleRead, Transaction } from './transaction';

const GIVE_UP_AFTER_MS = 30_000;
const MAX_BACKOFF_MS = 50;
const SCAN_PAGE = 500;

const turns = new KeyedMutex();

export interface TransactOptions {
  /** Transactions of this process that name the same thing queue up rather than collide and retry. */
  takeTurnsOn?: string;
  /** See Commit.durable. */
  durable?: boolean;
}

/** JSON records under one key prefix of the store. */
export class Records {
  constructor(
    readonly store: Store,
    readonly prefix = '',
  ) {}

  scope(prefix: string): Records {
    return new Records(this.store, this.prefix + prefix);
  }

  async get<T>(key: string): Promise<T | undefined> {
    const [json] = await this.store.read([this.prefix + key]);
    return parse<T>(json);
  }

  async getMany<T>(keys: string[]): Promise<(T | undefined)[]> {
    const values = await this.store.read(keys.map((key) => this.prefix + key));
    return values.map((json) => parse<T>(json));
  }

  async range<T>({ prefix, from, limit }: Range): Promise<Entry<T>[]> {
    const entries = await this.store.range({
      prefix: this.prefix + prefix,
      from: from === undefined ? undefined : this.prefix + from,
      limit: Math.min(limit, MAX_RANGE_LIMIT),
    });
    return entries.map(({ key, value }) => ({ key: key.slice(this.prefix.length), value: JSON.parse(value) as T }));
  }

  /** Every record with the prefix, a page at a time. Other requests get their turn between pages. */
  async *pages<T>(prefix: string, from?: string): AsyncGenerator<Entry<T>[]> {
    for (;;) {
      const page = await this.range<T>({ prefix, from, limit: SCAN_PAGE });
      if (page.length > 0) yield page;
      if (page.length < SCAN_PAGE) return;
      from = keyAfter(page.at(-1)!.key);
      await yieldToOthers();
    }
  }

  /** For ranges that are known to be small. */
  async all<T>(prefix: string): Promise<Entry<T>[]> {
    const entries: Entry<T>[] = [];
    for await (const page of this.pages<T>(prefix)) entries.push(...page);
    return entries;
  }

  count(prefix: string): Promise<number> {
    return this.store.count(this.prefix + prefix);
  }

  put<T>(key: string, value: T): Promise<void> {
    return this.transact((tx) => tx.put(key, value));
  }

  delete(key: string): Promise<void> {
    return this.transact((tx) => tx.delete(key));
  }

  /** Deletes a page at a time, so not atomically. */
  async deleteAll(prefix: string): Promise<void> {
    for await (const page of this.pages(prefix)) {
      await this.transact((tx) => page.forEach(({ key }) => tx.delete(key)));
    }
  }

  /** Deletes the records that `isSpent` picks, unless one changes meanwhile so that it no longer would. */
  async deleteWhere<T>(prefix: string, isSpent: (value: T) => boolean): Promise<void> {
    for await (const page of this.pages<T>(prefix)) {
      const keys = page.filter(({ value }) => isSpent(value)).map(({ key }) => key);
      await this.transact(async (tx) => {
        const values = await tx.getMany<T>(keys);
        values.forEach((value, index) => value !== undefined && isSpent(value) && tx.delete(keys[index]!));
      });
    }
  }

  /** Runs `work` and commits its writes at once. On a conflict it runs again, so it must have no other effects. */
  transact<T>(work: (tx: Transaction) => T | Promise<T>, options: TransactOptions = {}): Promise<T> {
    const { takeTurnsOn, durable = true } = options;
    if (takeTurnsOn === undefined) return this.retry(work, durable);
    return turns.run(this.prefix + takeTurnsOn, () => this.retry(work, durable));
  }

  private async retry<T>(work: (tx: Transaction) => T | Promise<T>, durable: boolean): Promise<T> {
    let firstConflictAt: number | undefined;
    for (let attempt = 1; ; attempt++) {
      try {
        const tx = new Transaction(this.store, this.prefix);
        const result = await work(tx);
        const commit = tx.toCommit(durable);
        if (!commit || !(await this.store.commit(commit))) return result;
      } catch (error) {
        if (!(error instanceof StaleRead)) throw error;
      }
      firstConflictAt ??= Date.now();
      if (Date.now() - firstConflictAt > GIVE_UP_AFTER_MS)
        throw new UnavailableError('A record that many are changing');
      await sleep(Math.random() * Math.min(2 ** attempt, MAX_BACKOFF_MS));
    }
  }
}
