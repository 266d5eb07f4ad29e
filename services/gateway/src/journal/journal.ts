import type { ServerResponse } from 'node:http';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { KeyedMutex } from '@zsandbox/platform/async';
import type { EndedRequest } from '@zsandbox/platform/http';
import type { Records } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';
import { FAULT_HEADER } from '../faults/injector';
import { CONSOLE_PATHS } from '../routes/console';

const PAGE_ENTRIES = 100;
const MAX_PATH_LENGTH = 500;
/** What a monitor or the web console asks for over and over. Watching must not push out what there is to see. */
const WATCHED = new Set([
  ...CONSOLE_PATHS,
  '/metrics',
  '/sandbox/v1/clock',
  '/sandbox/v1/faults',
  '/sandbox/v1/journal',
  '/sandbox/v1/tso/sessions',
  '/zfile/v1/jobs',
]);

/** It holds no header, query or body, and so no password or token. */
export interface JournalEntry {
  /** Real time at the end of the request, in milliseconds. */
  time: number;
  requestId: string;
  userid?: string | undefined;
  method: string;
  path: string;
  /** 0 for a connection that broke off. */
  status: number;
  ms: number;
  /** The id of the fault that hit it. */
  fault?: string | undefined;
}

/** Entries are numbered as they are stored. Those from `first` up to but not including `next` are kept. */
interface Span {
  first: number;
  next: number;
}

const SPAN_KEY = 'span';
const EMPTY: Span = { first: 0, next: 0 };
const pageOf = (entryNumber: number): number => Math.floor(entryNumber / PAGE_ENTRIES);
const pageKey = (page: number): string => `pages/${page}`;

/** The latest requests of all gateway replicas. A request only adds to a list in memory, which `flush` stores. */
export class Journal {
  private readonly records: Records;
  private readonly limit: number;
  private readonly writes = new KeyedMutex();
  private unflushed: JournalEntry[] = [];

  constructor({ records, config }: Platform) {
    this.records = records.scope('control/journal/');
    this.limit = config.limits.journalEntries;
  }

  readonly record = ({ requestId, user, method, path, status, ms }: EndedRequest, res: ServerResponse): void => {
    if (method === 'GET' && status === 200 && WATCHED.has(path)) return;
    this.unflushed.push({
      time: Date.now(),
      requestId,
      userid: user,
      method,
      path: path.length > MAX_PATH_LENGTH ? `${path.slice(0, MAX_PATH_LENGTH)}...` : path,
      status,
      ms,
      fault: res.getHeader(FAULT_HEADER) as string | undefined,
    });
    if (this.unflushed.length >= 2 * this.limit) this.unflushed = this.unflushed.slice(-this.limit);
  };

  /** While the store is away, the entries wait for the next call. */
  flush(): Promise<void> {
    return this.writes.run(SPAN_KEY, async () => {
      const entries = this.unflushed.splice(0).slice(-this.limit);
      if (entries.length === 0) return;
      await this.append(entries, this.limit).catch((error: unknown) => {
        this.unflushed = [...entries, ...this.unflushed];
        throw error;
      });
    });
  }

  clear(): Promise<void> {
    this.unflushed = [];
    return this.writes.run(SPAN_KEY, () => this.append([], 0));
  }

  /** Newest first. */
  async find(isWanted: (entry: JournalEntry) => boolean, limit: number): Promise<JournalEntry[]> {
    await this.flush();
    const { first, next } = (await this.records.get<Span>(SPAN_KEY)) ?? EMPTY;
    const found: JournalEntry[] = [];
    for (let page = pageOf(next); page >= pageOf(first) && found.length < limit; page--) {
      const entries = (await this.records.get<JournalEntry[]>(pageKey(page))) ?? [];
      const kept = entries.slice(Math.max(first - page * PAGE_ENTRIES, 0));
      found.push(...kept.filter(isWanted).reverse());
      await yieldToOthers();
    }
    // Replicas store their batches in turn, which is not quite the order of time.
    return found.sort((a, b) => b.time - a.time).slice(0, limit);
  }

  private append(entries: JournalEntry[], keep: number): Promise<void> {
    return this.records.transact(
      async (tx) => {
        const before = (await tx.get<Span>(SPAN_KEY)) ?? EMPTY;
        const next = before.next + entries.length;
        const first = Math.max(before.first, next - keep);
        const openPage = pageOf(before.next);
        const run = [...((await tx.get<JournalEntry[]>(pageKey(openPage))) ?? []), ...entries];
        for (let start = 0; start < run.length; start += PAGE_ENTRIES)
          tx.put(pageKey(openPage + pageOf(start)), run.slice(start, start + PAGE_ENTRIES));
        for (let page = pageOf(before.first); page < pageOf(first); page++) tx.delete(pageKey(page));
        tx.put<Span>(SPAN_KEY, { first, next });
      },
      { durable: false },
    );
  }
}
