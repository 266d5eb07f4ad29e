import type { Request, RequestHandler, Router } from 'express';
import * as z from 'zod';
import { createRouter, parseBody, rawTarget } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Authenticator } from '../auth/authenticator';
import { TOKEN_COOKIES, tokenCookie } from '../auth/credentials';
import { requireCsrfHeader } from '../auth/csrf';
import { logOut } from './authenticate';
import { ZosmfError } from './zosmf-error';

const BASE_PATH = '/ibmzosmf/api/v1';

const loginBody = z.object({ username: z.string().optional(), password: z.string().default('') });

/** It names the path alone, since a careless client may have put a password in the query. */
function unauthorized(req: Request, messageNumber: string, problem: string): ZosmfError {
  const messageContent = `${problem} for URL '${rawTarget(req).path}'`;
  return new ZosmfError(401, { messages: [{ messageType: 'ERROR', messageNumber, messageContent }] });
}

/** A Zowe profile written for the API Mediation Layer reaches z/OSMF under this base path. */
export const dropApimlBasePath: RequestHandler = (req, _res, next) => {
  if (req.url.startsWith(`${BASE_PATH}/zosmf/`)) req.originalUrl = req.url = req.url.slice(BASE_PATH.length);
  next();
};

/** The two calls of the API Mediation Layer that `zowe auth login apiml` and `logout` make. */
export function apimlRoutes(platform: Platform, authenticator: Authenticator): Router {
  const router = createRouter();
  router.post('/api/v1/auth/login', async (req, res) => {
    const { username, password } = await parseBody(req, platform.config.limits, loginBody);
    const signIn = await (username === undefined
      ? authenticator.signIn(req)
      : authenticator.byPassword(req, { userid: username, password }));
    if (!signIn) throw unauthorized(req, 'ZWEAG120E', 'Invalid username or password');
    requireCsrfHeader(req, platform.config, signIn.by);
    const token = authenticator.tokens.issue(signIn.account, signIn.state.clock.now());
    res.setHeader('Set-Cookie', tokenCookie(TOKEN_COOKIES.apiml, token)).status(204).end();
  });
  router.post('/api/v1/auth/logout', async (req, res) => {
    if (!(await logOut(platform, authenticator, req))) throw unauthorized(req, 'ZWEAG130E', 'Token is not valid');
    res.setHeader('Set-Cookie', tokenCookie(TOKEN_COOKIES.apiml, '')).status(204).end();
  });
  return router;
}
