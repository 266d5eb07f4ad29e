import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { RequestHandler } from 'express';
import type { Caller } from '../runtime';
import { ApiError } from './api-error';
import { sendJson } from './messages';

const GATEWAY_HEADERS = { caller: 'x-zsandbox-caller', secret: 'x-zsandbox-secret' } as const;

const CALLER = Symbol('caller');
type SignedIn = IncomingMessage & { [CALLER]?: Caller };

export function setCaller(req: SignedIn, caller: Caller): void {
  req[CALLER] = caller;
}

export function findCaller(req: SignedIn): Caller | undefined {
  return req[CALLER];
}

export function callerOf(req: IncomingMessage): Caller {
  const caller = findCaller(req);
  if (!caller) throw new Error('A route that needs a user is mounted before sign-in.');
  return caller;
}

/** The caller, who must be an administrator. */
export function adminOf(req: IncomingMessage): Caller {
  const caller = callerOf(req);
  if (!caller.user.admin)
    throw new ApiError(403, 'forbidden', `This is for administrators, and ${caller.user.userid} is not one.`);
  return caller;
}

/** The headers with which the gateway vouches for a caller. Every text in a Caller is ASCII. */
export function gatewayWord(caller: Caller, secret: string): Record<string, string> {
  return { [GATEWAY_HEADERS.caller]: JSON.stringify(caller), [GATEWAY_HEADERS.secret]: secret };
}

export function requireGatewayWord(secret: string): RequestHandler {
  const expected = Buffer.from(secret);
  return (req, res, next) => {
    const given = Buffer.from(req.get(GATEWAY_HEADERS.secret) ?? '');
    const caller = req.get(GATEWAY_HEADERS.caller);
    if (!caller || given.length !== expected.length || !timingSafeEqual(given, expected)) {
      return sendJson(res, 401, { error: 'unauthorized', message: 'This service answers only through the gateway.' });
    }
    setCaller(req, JSON.parse(caller) as Caller);
    next();
  };
}
