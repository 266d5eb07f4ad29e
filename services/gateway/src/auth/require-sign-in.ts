import type { IncomingMessage } from 'node:http';
import type { RequestHandler } from 'express';
import { identityOf } from '@zsandbox/host/users';
import { requestIdOf, setCaller } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Authenticator, SignIn } from './authenticator';
import { TOKEN_COOKIES, tokenCookie } from './credentials';
import { requireCsrfHeader } from './csrf';
import { TargetSystems } from './target-system';

const SIGN_IN = Symbol('sign-in');
type SignedIn = IncomingMessage & { [SIGN_IN]?: SignIn };

/** Who signed in to this gateway. `callerOf` may name someone else, when the request is for another system. */
export function signInOf(req: SignedIn): SignIn {
  return req[SIGN_IN]!;
}

/** Nothing gets past this without a user. */
export function requireSignIn(platform: Platform, authenticator: Authenticator): RequestHandler {
  const targets = new TargetSystems(platform, authenticator);
  return async (req, res, next) => {
    const signIn = await authenticator.signIn(req);
    if (!signIn) {
      res.writeHead(401, { 'WWW-Authenticate': 'Basic realm="defaultRealm"', 'Content-Length': 0 }).end();
      return;
    }
    const { generation, clock } = signIn.state;
    requireCsrfHeader(req, platform.config, signIn.by);
    if (signIn.by === 'basic') {
      const token = authenticator.tokens.issueOn(req.socket, signIn.account, clock.now());
      res.setHeader('Set-Cookie', tokenCookie(TOKEN_COOKIES.ltpa, token));
    }
    const { system, account } = await targets.resolve(req, signIn);
    (req as SignedIn)[SIGN_IN] = signIn;
    setCaller(req, { requestId: requestIdOf(res), user: identityOf(account), system, generation, clock: clock.state });
    next();
  };
}
