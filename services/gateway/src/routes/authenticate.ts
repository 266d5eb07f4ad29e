import type { Request, Router } from 'express';
import * as z from 'zod';
import { systemSession } from '@zsandbox/host/mainframe';
import { hashPassword, updateAccount } from '@zsandbox/host/users';
import { userSchema } from '@zsandbox/platform/config';
import { BodyError, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Authenticator } from '../auth/authenticator';
import { TOKEN_COOKIES, tokenCookie, tokensOf } from '../auth/credentials';
import { requireCsrfHeader } from '../auth/csrf';
import { ZosmfError } from './zosmf-error';

const SUCCESS = { returnCode: 0, reasonCode: 0, message: 'Success.' };
const COOKIES = [TOKEN_COOKIES.jwt, TOKEN_COOKIES.ltpa];

const passwordChange = z.object({ userID: z.string(), oldPwd: z.string(), newPwd: userSchema.shape.password });

function failure(status: number, message: string): ZosmfError {
  return new ZosmfError(status, { returnCode: status === 401 ? 8 : 4, reasonCode: 1, message });
}

/** Revokes every valid token that the request carries. False if there is none. */
export async function logOut(platform: Platform, authenticator: Authenticator, req: Request): Promise<boolean> {
  const signIns = await Promise.all(tokensOf(req).map((token) => authenticator.signIn(req, [token])));
  for (const signIn of signIns) {
    if (!signIn?.claims) continue;
    requireCsrfHeader(req, platform.config, signIn.by);
    await authenticator.tokens.revoke(signIn.claims);
  }
  return signIns.some((signIn) => signIn !== undefined);
}

/** /zosmf/services/authenticate: log in, log out, change a password. */
export function authenticateRoutes(platform: Platform, authenticator: Authenticator): Router {
  const { config } = platform;
  const router = createRouter();
  router
    .route('/authenticate')
    .post(async (req, res) => {
      const signIn = await authenticator.signIn(req);
      if (!signIn)
        throw failure(
          401,
          'Login failed. Check whether the user ID and password you use for the Basic Auth is correct.',
        );
      requireCsrfHeader(req, config, signIn.by);
      const token = authenticator.tokens.issue(signIn.account, signIn.state.clock.now());
      res.setHeader(
        'Set-Cookie',
        COOKIES.map((name) => tokenCookie(name, token)),
      );
      sendJson(res, 200, SUCCESS);
    })
    .delete(async (req, res) => {
      if (!(await logOut(platform, authenticator, req)))
        throw failure(401, 'Logout failed. The request has no valid token.');
      res.setHeader(
        'Set-Cookie',
        COOKIES.map((name) => tokenCookie(name, '')),
      );
      res.status(204).end();
    })
    // The old password is the proof, so this needs no other sign-in.
    .put(async (req, res) => {
      requireCsrfHeader(req, config);
      const { userID, oldPwd, newPwd } = await parseBody(req, config.limits, passwordChange).catch((error: unknown) => {
        throw error instanceof BodyError ? failure(400, `Change password failed. ${error.message}`) : error;
      });
      const signIn = await authenticator.byPassword(req, { userid: userID, password: oldPwd });
      if (!signIn)
        throw failure(401, 'Change password failed. Check whether the user ID and old password are correct.');
      if (newPwd === oldPwd)
        throw failure(400, 'Change password failed. The new password must differ from the old one.');
      const host = systemSession(platform, signIn.state.generation, signIn.state.clock.state);
      await updateAccount(host, signIn.account.userid, { passwordHash: await hashPassword(newPwd) });
      sendJson(res, 200, SUCCESS);
    });
  return router;
}
