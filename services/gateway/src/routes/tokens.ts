import type { RequestHandler } from 'express';
import { sendJson } from '@zsandbox/platform/http';
import type { Authenticator } from '../auth/authenticator';
import { signInOf } from '../auth/require-sign-in';

/** A Bearer token in the body, for clients that cannot read the host's HttpOnly cookies, as the web console cannot. */
export function issueToken({ tokens }: Authenticator): RequestHandler {
  return (req, res) => {
    const { account, state } = signInOf(req);
    sendJson(res, 201, { token: tokens.issue(account, state.clock.now()) });
  };
}
