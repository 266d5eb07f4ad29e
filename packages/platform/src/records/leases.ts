import { randomUUID } from 'node:crypto';
import type { Condition } from '../store';
import type { Records } from './records';

/** A lease ends when either clock reaches its deadline. Both are in milliseconds since 1970. */
export interface Deadline {
  sandbox?: number;
  /** For a holder that renews while it lives: this frees its slots even if the sandbox clock is frozen. */
  real?: number;
}

export interface Pool {
  /** No name, with a slash added, may begin another. */
  name: string;
  limit: number;
}

export interface Lease<T> {
  /** Unique among the live leases of each of its pools. */
  id: string;
  value: T;
  until: Deadline;
  pools: string[];
  /** Tells this lease from a later one with the same id. */
  token: string;
}

export type Admission<T> = { granted: Lease<T> } | { full: Pool } | { idTaken: true };

type LeaseName = Pick<Lease<unknown>, 'id' | 'pools' | 'token'>;

function isLive({ until }: Lease<unknown>, sandboxNow: number): boolean {
  return sandboxNow < (until.sandbox ?? Infinity) && Date.now() < (until.real ?? Infinity);
}

const keysOf = ({ id, pools }: LeaseName): string[] => pools.map((pool) => `${pool}/${id}`);

/** One of N slots until a deadline. A lease is a record in each of its pools; `now` is always the sandbox clock. */
export class Leases {
  constructor(private readonly records: Records) {}

  /** Takes a slot in every pool in one commit, or in none. A refusal names the first pool that is full. */
  async acquire<T>(
    wanted: Pick<Lease<T>, 'id' | 'value' | 'until'>,
    pools: Pool[],
    now: number,
  ): Promise<Admission<T>> {
    const { store, prefix } = this.records;
    const lease = { ...wanted, pools: pools.map(({ name }) => name), token: randomUUID() };
    const value = JSON.stringify(lease);
    const writes = keysOf(lease).map((key) => ({ key: prefix + key, value }));
    const conditions: Condition[] = [
      ...pools.map(({ name, limit }) => ({ prefix: `${prefix}${name}/`, fewerThan: limit })),
      ...writes.map(({ key }) => ({ key, equals: undefined })),
    ];
    for (;;) {
      const unmet = await store.commit({ conditions, writes, durable: false });
      if (!unmet) return { granted: lease };
      // Expired leases count until someone removes them, which only a refusal makes worth the reading.
      const pool = pools[conditions.indexOf(unmet) % pools.length]!;
      const obstacles = await ('key' in unmet ? this.stored(pool.name, lease.id) : this.allStored(pool.name));
      const live = obstacles.filter((obstacle) => isLive(obstacle, now));
      if ('key' in unmet && live.length > 0) return { idTaken: true };
      if ('prefix' in unmet && live.length >= pool.limit) return { full: pool };
      await this.removeExpired(obstacles, now);
    }
  }

  /** Gives undefined if the lease has expired or been released. */
  renew<T>(
    lease: LeaseName,
    change: Partial<Pick<Lease<T>, 'value' | 'until'>>,
    now: number,
  ): Promise<Lease<T> | undefined> {
    const keys = keysOf(lease);
    return this.records.transact(
      async (tx) => {
        const current = await tx.get<Lease<T>>(keys[0]!);
        if (current?.token !== lease.token || !isLive(current, now)) return undefined;
        const renewed = { ...current, ...change };
        keys.forEach((key) => tx.put(key, renewed));
        return renewed;
      },
      { durable: false },
    );
  }

  release(lease: LeaseName): Promise<void> {
    return this.remove([lease], () => true);
  }

  async get<T>(pool: string, id: string, now: number): Promise<Lease<T> | undefined> {
    return (await this.stored<T>(pool, id)).find((lease) => isLive(lease, now));
  }

  async holders<T>(pool: string, now: number): Promise<Lease<T>[]> {
    return (await this.allStored<T>(pool)).filter((lease) => isLive(lease, now));
  }

  /** Removes the expired leases of every pool from the store. */
  async sweep(now: number): Promise<void> {
    for await (const page of this.records.pages<Lease<unknown>>('')) {
      await this.removeExpired(
        page.map(({ value }) => value),
        now,
      );
    }
  }

  private async stored<T>(pool: string, id: string): Promise<Lease<T>[]> {
    const lease = await this.records.get<Lease<T>>(`${pool}/${id}`);
    return lease ? [lease] : [];
  }

  private async allStored<T>(pool: string): Promise<Lease<T>[]> {
    return (await this.records.all<Lease<T>>(`${pool}/`)).map(({ value }) => value);
  }

  private removeExpired(leases: Lease<unknown>[], now: number): Promise<void> {
    const hasExpired = (lease: Lease<unknown>): boolean => !isLive(lease, now);
    return this.remove(leases.filter(hasExpired), hasExpired);
  }

  private remove(leases: LeaseName[], mayGo: (current: Lease<unknown>) => boolean): Promise<void> {
    return this.records.transact(
      async (tx) => {
        const stored = await tx.getMany<Lease<unknown>>(leases.map((lease) => keysOf(lease)[0]!));
        stored.forEach((current, index) => {
          if (current?.token === leases[index]!.token && mayGo(current))
            keysOf(current).forEach((key) => tx.delete(key));
        });
      },
      { durable: false },
    );
  }
}
