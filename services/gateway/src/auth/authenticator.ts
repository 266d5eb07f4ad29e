import { hash, randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { LRUCache } from 'lru-cache';
import { generationPrefix } from '@zsandbox/host/mainframe';
import { userKey, verifyPassword, type Account } from '@zsandbox/host/users';
import { KeyedMutex } from '@zsandbox/platform/async';
import type { Platform } from '@zsandbox/platform/runtime';
import { sinceKey } from '../journal/tenure';
import type { SandboxState, StateReader } from '../state';
import { credentialsOf, type Credentials, type Password } from './credentials';
import { lockoutKey } from './lockout';
import { countFailure, failuresKey, refuseIfThrottled, type Failures } from './throttle';
import { hasExpired, markOf, revocationKey, Tokens, type Claims } from './tokens';

/** Longer than any real one, and short enough for a store key. */
const MAX_USERID_LENGTH = 16;

export interface SignIn {
  account: Account;
  state: SandboxState;
  by: Credentials['kind'];
  /** Of the token, if one was used. */
  claims?: Claims;
}

const accountKeys = (prefix: string, userid: string): [account: string, lockout: string] => [
  `${prefix}data/${userKey(userid)}`,
  `${prefix}live/${lockoutKey(userid)}`,
];
const addedKey = (prefix: string, userid: string): string => `${prefix}data/${sinceKey(userid)}`;

async function findAccount({ fetched, generation }: SandboxState, userid: string): Promise<Account | undefined> {
  const [accountKey, lockout] = accountKeys(generationPrefix(generation), userid);
  const account = await fetched.get<Account>(accountKey);
  return account?.uid === (await fetched.get<number>(lockout)) ? undefined : account;
}

/** Checks passwords and tokens, in one round trip to the store. */
export class Authenticator {
  readonly tokens: Tokens;
  /** Salted digests of the pairs of stored hash and password that matched. A changed password has a new hash, and misses. */
  private readonly verified = new LRUCache<string, true>({ max: 20_000 });
  private readonly salt = randomUUID();
  private readonly guesses = new KeyedMutex();

  constructor(
    private readonly platform: Platform,
    private readonly states: StateReader,
  ) {
    this.tokens = new Tokens(platform);
  }

  async signIn(req: IncomingMessage, candidates = credentialsOf(req)): Promise<SignIn | undefined> {
    for (const credentials of candidates) {
      const signIn = await (credentials.kind === 'basic'
        ? this.byPassword(req, credentials)
        : this.byToken(credentials));
      if (signIn) return signIn;
    }
    return undefined;
  }

  /** Throws TooManyFailures once the user id has failed too often from the request's address. */
  async byPassword(req: IncomingMessage, given: Password): Promise<SignIn | undefined> {
    const userid = given.userid
      .slice(0, MAX_USERID_LENGTH)
      .replace(/[^!-~]/g, '?')
      .toUpperCase();
    const key = failuresKey(userid, req.socket.remoteAddress ?? '');
    const state = await this.states.read((prefix) => [...accountKeys(prefix, userid), `${prefix}live/${key}`]);
    const prefix = generationPrefix(state.generation);
    const [limit, now] = [this.platform.config.limits.failedSignInsPerMinute, state.clock.now()];
    refuseIfThrottled(await state.fetched.get<Failures>(`${prefix}live/${key}`), limit, now);
    const account = await findAccount(state, userid);
    const digest = hash('sha256', `${this.salt}${account?.passwordHash} ${given.password}`, 'base64');

    // Guesses take turns, so that a burst of them cannot outrun the count. Equal ones then find the first one's result.
    const verify = async (): Promise<boolean> => {
      if (this.verified.has(digest)) return true;
      const live = this.platform.records.scope(`${prefix}live/`);
      refuseIfThrottled(await live.get<Failures>(key), limit, now);
      const matches = await verifyPassword(given.password, account?.passwordHash);
      if (matches) this.verified.set(digest, true);
      else await countFailure(live, key, now);
      return matches;
    };
    const matches = this.verified.get(digest) ?? (await this.guesses.run(key, verify));
    return account && matches ? { account, state, by: 'basic' } : undefined;
  }

  private async byToken({ kind, token }: Credentials & { token: string }): Promise<SignIn | undefined> {
    const claims = this.tokens.open(token);
    if (!claims) return undefined;
    const state = await this.states.read((prefix) => [
      ...accountKeys(prefix, claims.sub),
      addedKey(prefix, claims.sub),
      revocationKey(claims),
    ]);
    if (hasExpired(claims, state.clock.now()) || (await state.fetched.get(revocationKey(claims)))) return undefined;
    const account = await findAccount(state, claims.sub);
    if (account?.uid !== claims.uid) return undefined;
    // A reset makes the configured accounts anew, for the same people.
    const isConfigured =
      (await state.fetched.get(addedKey(generationPrefix(state.generation), claims.sub))) === undefined;
    return isConfigured || claims.mark === markOf(account) ? { account, state, by: kind, claims } : undefined;
  }
}
