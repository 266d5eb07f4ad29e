/** LMDB's ceiling is 1,978 bytes. A longer key cannot be written, and reads as absent. */
export const MAX_KEY_BYTES = 1900;
export const MAX_RANGE_LIMIT = 1000;

export interface Entry<T = string> {
  key: string;
  value: T;
}

/** Keys that start with `prefix`, in the order of their UTF-8 bytes. */
export interface Range {
  prefix: string;
  /** The first key wanted. */
  from?: string | undefined;
  /** At most MAX_RANGE_LIMIT. */
  limit: number;
}

export type Condition = { key: string; equals: string | undefined } | { prefix: string; fewerThan: number };

export interface Commit {
  conditions: Condition[];
  /** A value of undefined deletes the key. */
  writes: Entry<string | undefined>[];
  /** False answers before the disk has it: the change outlives a killed process, but perhaps not a power cut. */
  durable: boolean;
}

export interface StoreReader {
  /** The values of all the keys at one instant. */
  read(keys: string[]): Promise<(string | undefined)[]>;
  range(range: Range): Promise<Entry[]>;
  count(prefix: string): Promise<number>;
}

export interface FrozenStore extends StoreReader {
  release(): Promise<void>;
}

/** An ordered map of strings. Each call is one LMDB transaction or one atomic Redis round trip. */
export interface Store extends StoreReader {
  /** Applies every write if every condition holds. Otherwise changes nothing and returns the first that failed. */
  commit(commit: Commit): Promise<Condition | undefined>;
  /** The whole store as it is now, untouched by later commits. */
  freeze(): Promise<FrozenStore>;
  /** Tells the listeners of every process. Delivery is not guaranteed. */
  notify(topic: string): void;
  onNotify(listener: (topic: string) => void): void;
  close(): Promise<void>;
}

export function checkKeyLengths(writes: Commit['writes']): void {
  for (const { key } of writes) {
    if (Buffer.byteLength(key) > MAX_KEY_BYTES) throw new RangeError(`Store key too long: ${key.slice(0, 80)}...`);
  }
}

/** The smallest key after this one, for the `from` of the next page. */
export function keyAfter(key: string): string {
  return `${key}\0`;
}
