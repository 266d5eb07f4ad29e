import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import { messageOf, StartupError, UnavailableError } from '../errors';
import type { Logger } from '../logging';
import { checkKeyLengths, ReadBatcher } from '../store';
import type { Commit, Condition, Entry, FrozenStore, Range, Store, StoreReader } from '../store';
import { COMMIT, COUNT, FREEZE, PROBE, RANGE } from './redis-scripts';
import { withoutCredentials } from './urls';

const FROZEN_COPY_SECONDS = 6 * 3600;

type KeyPair = [values: string, order: string];

interface ScriptedRedis extends Redis {
  rangeScript(...args: [...KeyPair, prefix: string, from: string, limit: number]): Promise<[string[], string[]]>;
  countScript(...args: [...KeyPair, prefix: string]): Promise<number>;
  commitScript(args: string[]): Promise<number>;
  freezeScript(...args: [...KeyPair, ...KeyPair, seconds: number]): Promise<null>;
}

const keyPair = (base: string): KeyPair => [`${base}:values`, `${base}:order`];

function unavailable(cause: unknown): never {
  throw new UnavailableError('Redis', cause);
}

function encodeCondition(condition: Condition): string[] {
  if ('prefix' in condition) return ['fewer', condition.prefix, String(condition.fewerThan)];
  return condition.equals === undefined ? ['absent', condition.key, ''] : ['equals', condition.key, condition.equals];
}

class RedisReader implements StoreReader {
  private readonly reads = new ReadBatcher((keys) => this.redis.hmget(this.keys[0], ...keys).catch(unavailable));

  constructor(
    protected readonly redis: ScriptedRedis,
    protected readonly keys: KeyPair,
  ) {}

  read(keys: string[]): Promise<(string | undefined)[]> {
    return this.reads.read(keys);
  }

  async range({ prefix, from = prefix, limit }: Range): Promise<Entry[]> {
    const first = Buffer.from(from).compare(Buffer.from(prefix)) > 0 ? from : prefix;
    const [keys, values] = await this.redis.rangeScript(...this.keys, prefix, first, limit).catch(unavailable);
    return keys.map((key, index) => ({ key, value: values[index]! }));
  }

  count(prefix: string): Promise<number> {
    return this.redis.countScript(...this.keys, prefix).catch(unavailable);
  }
}

export class RedisStore extends RedisReader implements Store {
  private readonly subscribers: Redis[] = [];

  private constructor(
    redis: ScriptedRedis,
    private readonly namespace: string,
  ) {
    super(redis, keyPair(namespace));
  }

  static async connect(url: string, namespace: string, log: Logger): Promise<RedisStore> {
    const redis = new Redis(url, {
      lazyConnect: true,
      enableAutoPipelining: true,
      autoPipeliningIgnoredCommands: ['hmget'],
      // While Redis is away a request fails at once, and a commit whose answer was lost is never sent twice.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      commandTimeout: 5000,
      retryStrategy: (attempt) => Math.min(attempt * 50, 500),
      scripts: {
        rangeScript: { lua: RANGE, numberOfKeys: 2 },
        countScript: { lua: COUNT, numberOfKeys: 2 },
        commitScript: { lua: COMMIT, numberOfKeys: 2 },
        freezeScript: { lua: FREEZE, numberOfKeys: 4 },
      },
    }) as ScriptedRedis;
    let lastError: unknown;
    redis.on('error', (error) => (lastError = error));
    const refuse =
      (problem: string, mend: string) =>
      (error: unknown): never => {
        redis.disconnect();
        const cause = messageOf(lastError ?? error);
        throw new StartupError(`${problem} Redis at ${withoutCredentials(url)} (${cause}). ${mend}, or set REDIS_URL.`);
      };
    await redis.connect().catch(refuse('Cannot reach', 'Start it'));
    await redis.eval(PROBE, 0).catch(refuse('Cannot run scripts on', 'Use Redis 7 or later with scripts allowed'));
    redis.on('reconnecting', () => log.warn({ cause: messageOf(lastError ?? 'closed') }, 'reconnecting to Redis'));
    return new RedisStore(redis, namespace);
  }

  async commit({ conditions, writes }: Commit): Promise<Condition | undefined> {
    checkKeyLengths(writes);
    const args = [...this.keys, ...conditions.flatMap(encodeCondition)];
    for (const { key, value } of writes) args.push(value === undefined ? 'delete' : 'put', key, value ?? '');
    return conditions[await this.redis.commitScript(args).catch(unavailable)];
  }

  async freeze(): Promise<FrozenStore> {
    const copy = keyPair(`${this.namespace}:frozen:${randomUUID()}`);
    await this.redis.freezeScript(...this.keys, ...copy, FROZEN_COPY_SECONDS).catch(unavailable);
    const release = async (): Promise<void> => void (await this.redis.unlink(...copy).catch(unavailable));
    return Object.assign(new RedisReader(this.redis, copy), { release });
  }

  notify(topic: string): void {
    // Waiters poll as well, so a lost notification only delays them.
    this.redis.publish(this.channel, topic).catch(() => undefined);
  }

  onNotify(listener: (topic: string) => void): void {
    const subscriber = this.redis.duplicate({
      lazyConnect: false,
      enableAutoPipelining: false,
      autoResubscribe: false,
    });
    this.subscribers.push(subscriber);
    // The main connection reports outages.
    subscriber.on('error', () => undefined);
    subscriber.on('ready', () => void subscriber.subscribe(this.channel).catch(() => undefined));
    subscriber.on('message', (_channel, topic: string) => listener(topic));
  }

  close(): Promise<void> {
    [this.redis, ...this.subscribers].forEach((connection) => connection.disconnect());
    return Promise.resolve();
  }

  private get channel(): string {
    return `${this.namespace}:signals`;
  }
}
