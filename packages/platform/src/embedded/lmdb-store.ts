import { open, type RootDatabase, type Transaction } from 'lmdb';
import { UnavailableError } from '../errors';
import { checkKeyLengths, MAX_KEY_BYTES, ReadBatcher } from '../store';
import type { Commit, Condition, Entry, FrozenStore, Range, Store, StoreReader } from '../store';
import { causeOfFailedCommit } from './failed-commit';
import { PrefixCounts } from './prefix-counts';

type Database = RootDatabase<string, Buffer>;

/** No UTF-8 text holds this byte, so it sorts after every key with a given prefix. */
const PAST_ALL_TEXT = Buffer.of(0xff);

function boundsOf(prefix: string, from = prefix): { start: Buffer; end: Buffer } | undefined {
  const first = Buffer.from(prefix);
  if (first.length > MAX_KEY_BYTES) return undefined;
  const end = Buffer.concat([first, PAST_ALL_TEXT]);
  const wanted = Buffer.from(from).subarray(0, MAX_KEY_BYTES + 1);
  const start = wanted.compare(first) > 0 ? wanted : first;
  // LMDB has no empty key.
  return start.compare(end) < 0 ? { start: start.length > 0 ? start : Buffer.of(0), end } : undefined;
}

class LmdbReader implements StoreReader {
  private readonly reads = new ReadBatcher((keys) => this.whileOpen(() => keys.map((key) => this.valueAt(key))));

  constructor(
    protected readonly db: Database,
    protected readonly life: { closed: boolean },
    private readonly view?: { transaction: Transaction },
  ) {}

  read(keys: string[]): Promise<(string | undefined)[]> {
    return this.reads.read(keys);
  }

  range({ prefix, from, limit }: Range): Promise<Entry[]> {
    return this.whileOpen(() => {
      const bounds = boundsOf(prefix, from);
      const found = bounds ? this.db.getRange({ ...bounds, limit, ...this.view }) : [];
      return Array.from(found, ({ key, value }) => ({ key: key.toString(), value }));
    });
  }

  count(prefix: string): Promise<number> {
    return this.whileOpen(() => this.countKeys(prefix));
  }

  /** A request whose client has gone can outlast a drain, and LMDB would let it read on through a closed handle. */
  protected whileOpen<T>(work: () => T): Promise<T> {
    return this.life.closed ? Promise.reject(new UnavailableError('The store')) : Promise.resolve(work());
  }

  protected valueAt(key: string): string | undefined {
    const bytes = Buffer.from(key);
    return bytes.length > MAX_KEY_BYTES ? undefined : this.db.get(bytes, this.view);
  }

  protected countKeys(prefix: string): number {
    const bounds = boundsOf(prefix);
    return bounds ? this.db.getKeysCount({ ...bounds, ...this.view }) : 0;
  }
}

export class LmdbStore extends LmdbReader implements Store {
  private readonly counts = new PrefixCounts();
  private readonly listeners: ((topic: string) => void)[] = [];

  constructor(private readonly directory: string) {
    // Without event-turn batching, a failed commit rejects only promises that a caller holds.
    super(
      open({ path: directory, noSubdir: false, encoding: 'string', keyEncoding: 'binary', eventTurnBatching: false }),
      { closed: false },
    );
  }

  async commit({ conditions, writes, durable }: Commit): Promise<Condition | undefined> {
    if (this.life.closed) throw new UnavailableError('The store');
    // A throw inside the transaction would not undo the writes before it.
    checkKeyLengths(writes);
    try {
      const failed = await this.db.transaction(() => {
        const unmet = conditions.find((condition) => !this.holds(condition));
        if (unmet) return unmet;
        for (const { key, value } of writes) {
          const bytes = Buffer.from(key);
          this.counts.noteWrite(key, value !== undefined, () => this.db.doesExist(bytes));
          if (value === undefined) this.db.removeSync(bytes);
          else this.db.putSync(bytes, value);
        }
        return undefined;
      });
      if (durable && !failed) await this.db.flushed;
      return failed;
    } catch (error) {
      this.counts.forget();
      throw await causeOfFailedCommit(error, this.directory);
    }
  }

  freeze(): Promise<FrozenStore> {
    return this.whileOpen(() => {
      const transaction = this.db.useReadTransaction();
      const release = (): Promise<void> => this.whileOpen(() => transaction.done());
      return Object.assign(new LmdbReader(this.db, this.life, { transaction }), { release });
    });
  }

  notify(topic: string): void {
    this.listeners.forEach((listener) => listener(topic));
  }

  onNotify(listener: (topic: string) => void): void {
    this.listeners.push(listener);
  }

  /** LMDB's reader table is guarded by file locks, so a killed process leaves no false entry in it. */
  otherProcess(): number | undefined {
    this.valueAt('any read enters this process in the table');
    this.db.readerCheck();
    const pids = Array.from(this.db.readerList().matchAll(/^\s*(\d+) /gm), ([, pid]) => Number(pid));
    return pids.find((pid) => pid !== process.pid);
  }

  close(): Promise<void> {
    this.life.closed = true;
    return this.db.close();
  }

  private holds(condition: Condition): boolean {
    if ('key' in condition) return this.valueAt(condition.key) === condition.equals;
    return this.counts.count(condition.prefix, () => this.countKeys(condition.prefix)) < condition.fewerThan;
  }
}
