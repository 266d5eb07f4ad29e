import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { parse as parseCookies } from 'cookie';

export const TOKEN_COOKIES = { jwt: 'jwtToken', ltpa: 'LtpaToken2', apiml: 'apimlAuthenticationToken' } as const;

export interface Password {
  userid: string;
  password: string;
}

export type Credentials = ({ kind: 'basic' } & Password) | { kind: 'bearer' | 'cookie'; token: string };

/** Clients disagree on the encoding of a password beyond ASCII. */
export function decodePassword(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

function parseBasic(encoded: string): Credentials | undefined {
  const text = decodePassword(Buffer.from(encoded, 'base64'));
  const colon = text.indexOf(':');
  return colon < 0 ? undefined : { kind: 'basic', userid: text.slice(0, colon), password: text.slice(colon + 1) };
}

/** The tokens that the request carries, the one in Authorization first. */
export function tokensOf({ headers }: IncomingMessage): (Credentials & { token: string })[] {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (bearer) return [{ kind: 'bearer', token: bearer }];
  const cookies = parseCookies(headers.cookie ?? '');
  return Object.values(TOKEN_COOKIES).flatMap((name) =>
    cookies[name] ? [{ kind: 'cookie', token: cookies[name] }] : [],
  );
}

/** What to try, in order. A password is never rescued by a cookie sent with it. */
export function credentialsOf(req: IncomingMessage): Credentials[] {
  const basic = /^Basic +(.*)$/i.exec(req.headers.authorization ?? '')?.[1];
  if (basic === undefined) return tokensOf(req);
  const password = parseBasic(basic);
  return password ? [password] : [];
}

/** An empty token removes the cookie. */
export function tokenCookie(name: string, token: string): string {
  return `${name}=${token}; Path=/; Secure; HttpOnly${token === '' ? '; Max-Age=0' : ''}`;
}
