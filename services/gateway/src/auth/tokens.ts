import { createHmac, createSecretKey, hash, hkdfSync, randomUUID, timingSafeEqual, type KeyObject } from 'node:crypto';
import type { Account } from '@zsandbox/host/users';
import type { Records } from '@zsandbox/platform/records';
import type { Platform } from '@zsandbox/platform/runtime';

const REVOKED = 'control/revoked/';

const encode = (value: unknown): string => Buffer.from(JSON.stringify(value)).toString('base64url');
const HEADER = encode({ alg: 'HS256', typ: 'JWT' });

/** Times are seconds on the sandbox clock. */
export interface Claims {
  sub: string;
  /** A user id may be deleted and given to someone else, but with another UID. */
  uid: number;
  /** A reset or a restore gives out UIDs again, so this tells apart two accounts that had the same one. */
  mark: string;
  jti: string;
  iat: number;
  exp: number;
}

/** The first password's hash has a random salt, and outlasts the user's own changes. */
export const markOf = ({ issuedHash }: Account): string => hash('sha256', issuedHash, 'base64url').slice(0, 12);

export const revocationKey = ({ jti }: Claims): string => REVOKED + jti;

export function hasExpired({ exp }: Pick<Claims, 'exp'>, now: number): boolean {
  return now >= exp * 1000;
}

export function sweepRevocations(records: Records, now: number): Promise<void> {
  return records.deleteWhere<number>(REVOKED, (exp) => hasExpired({ exp }, now));
}

/** Signed JWTs. The host hands one out with every Basic request, so issuing must not touch the store. */
export class Tokens {
  private readonly key: KeyObject;
  private lastByConnection = new WeakMap<object, { issuedFor: string; token: string }>();

  constructor(private readonly platform: Platform) {
    this.key = createSecretKey(Buffer.from(hkdfSync('sha256', platform.secret, '', 'tokens', 32)));
  }

  issue(account: Account, now: number): string {
    const iat = Math.floor(now / 1000);
    const exp = iat + this.platform.config.tokenMinutes * 60;
    const claims: Claims = {
      sub: account.userid,
      uid: account.uid,
      mark: markOf(account),
      jti: randomUUID(),
      iat,
      exp,
    };
    return this.signed(encode(claims));
  }

  /** For the cookie of a Basic request. Signing is costly, so a connection gets one token a second. */
  issueOn(connection: object, user: Account, now: number): string {
    const issuedFor = `${user.userid} ${user.uid} ${user.issuedHash} ${Math.floor(now / 1000)}`;
    const last = this.lastByConnection.get(connection);
    if (last?.issuedFor === issuedFor) return last.token;
    const token = this.issue(user, now);
    this.lastByConnection.set(connection, { issuedFor, token });
    return token;
  }

  /** The claims, if this sandbox signed them. They may still have expired or been revoked. */
  open(token: string): Claims | undefined {
    const payload = token.split('.')[1] ?? '';
    const [given, expected] = [Buffer.from(token), Buffer.from(this.signed(payload))];
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
    return JSON.parse(Buffer.from(payload, 'base64url').toString()) as Claims;
  }

  revoke(claims: Claims): Promise<void> {
    this.lastByConnection = new WeakMap();
    return this.platform.records.put(revocationKey(claims), claims.exp);
  }

  private signed(payload: string): string {
    const text = `${HEADER}.${payload}`;
    return `${text}.${createHmac('sha256', this.key).update(text).digest('base64url')}`;
  }
}
