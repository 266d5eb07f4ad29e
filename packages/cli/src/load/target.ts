import { randomBytes, randomInt } from 'node:crypto';
import { Client, ClientError, type ConnectionOptions } from '../client';
import type { Kind } from './plan';

const SESSIONS = '/sandbox/v1/tso/sessions';
const USERS = '/sandbox/v1/users';
const PROBE_TIMEOUT_MS = 10_000;
const PROBE_BYTES = 4096;
const CONTROL_TIMEOUT_MS = 60_000;
/** Each new user costs the sandbox a password hash. */
const USERS_AT_ONCE = 4;

export type Limits = Record<'maxStateless' | 'maxStateful' | 'maxSessPerUser' | 'maxSessions', number>;

export interface Session {
  userid: string;
  kind: Kind;
  system?: string;
  asid: string;
  servletKey?: string;
  startedAt: string;
}

export interface LoadUser {
  userid: string;
  client: Client;
}

/** Waits for every task of a batch, so that none is still at work when a failure is thrown. */
async function inBatches<T>(items: T[], task: (item: T) => Promise<unknown>): Promise<void> {
  for (let at = 0; at < items.length; at += USERS_AT_ONCE) {
    const results = await Promise.allSettled(items.slice(at, at + USERS_AT_ONCE).map(task));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }
}

/** The sandbox under test as its administrator sees it, and the temporary users made in it. */
export class Target {
  readonly users: LoadUser[] = [];
  private readonly removed = new Set<string>();
  private readonly admin: Client;

  constructor(private readonly connection: ConnectionOptions) {
    this.admin = new Client(connection);
  }

  get origin(): string {
    return this.admin.url.origin;
  }

  /** The ids of the temporary users that are still there. */
  get leftovers(): string[] {
    return this.users.flatMap(({ userid }) => (this.removed.has(userid) ? [] : userid)).sort();
  }

  /** One request without credentials, so that a real host gets neither a password nor load. */
  async requireSandbox(): Promise<void> {
    let text = '';
    try {
      const signal = AbortSignal.timeout(PROBE_TIMEOUT_MS);
      const { body } = await this.admin.request('GET', '/healthz', { anonymous: true, signal });
      for await (const chunk of body) if ((text += String(chunk)).length > PROBE_BYTES) break;
      if ((JSON.parse(text) as { product?: unknown }).product === 'zsandbox') return;
    } catch (error) {
      if (error instanceof ClientError) throw error;
    }
    throw new ClientError(`${this.origin} is not a zsandbox, so it was sent no credentials and no load. Check --url.`);
  }

  listSessions(userid?: string): Promise<{ limits: Limits; sessions: Session[] }> {
    return this.control(this.admin, 'GET', userid ? `${SESSIONS}?userid=${userid}` : SESSIONS);
  }

  /** Throws if someone else has removed any temporary user, whose sessions then say nothing about leaks. */
  async requireUsers(): Promise<void> {
    const { users } = await this.control<{ users: { userid: string }[] }>(this.admin, 'GET', USERS);
    const present = new Set(users.map(({ userid }) => userid));
    const gone = this.users.filter(({ userid }) => !present.has(userid));
    gone.forEach(({ userid }) => this.removed.add(userid));
    if (gone.length > 0)
      throw new ClientError('A reset, a restore or a deletion took temporary users away during the run.');
  }

  /** What the temporary users hold, in the system's list or in their own. */
  async sessionsOfUsers(): Promise<Session[]> {
    const ours = new Set(this.users.map(({ userid }) => userid));
    const found = (await this.listSessions()).sessions.filter(({ userid }) => ours.has(userid));
    await inBatches([...ours], async (userid) => found.push(...(await this.listSessions(userid)).sessions));
    return [...new Map(found.map((session) => [session.asid, session])).values()];
  }

  /** Their ids share a random prefix, so that two tests can run at once. */
  async addUsers(count: number, signal: AbortSignal): Promise<void> {
    const prefix = `LT${randomInt(36 ** 2, 36 ** 3)
      .toString(36)
      .toUpperCase()}`;
    const password = randomBytes(18).toString('base64url');
    const userids = Array.from({ length: count }, (_, index) => prefix + String(index).padStart(3, '0'));
    await inBatches(userids, async (userid) => {
      if (signal.aborted) return;
      await this.control(this.admin, 'POST', USERS, { userid, password });
      const client = new Client({ ...this.connection, user: userid, password });
      this.users.push({ userid, client });
      // The first sign-in is slow, and is not what is being measured.
      await this.control(client, 'GET', SESSIONS);
    });
  }

  /** Their homes and sessions go with them. */
  async removeUsers(): Promise<void> {
    await inBatches(this.leftovers, (userid) =>
      this.control(this.admin, 'DELETE', `${USERS}/${userid}`).then(
        () => this.removed.add(userid),
        () => undefined,
      ),
    );
  }

  private async control<T>(client: Client, method: string, path: string, json?: unknown): Promise<T> {
    const signal = AbortSignal.timeout(CONTROL_TIMEOUT_MS);
    try {
      const text = await (await client.expectSuccess(method, path, { json, signal })).body.text();
      return JSON.parse(text || 'null') as T;
    } catch (error) {
      throw error instanceof ClientError
        ? error
        : new ClientError(`${method} ${path} got no usable answer from ${this.origin}.`);
    }
  }
}
