import type { Router } from 'express';
import { openSession, type HostSession } from '@zsandbox/host/mainframe';
import { addUser } from '@zsandbox/host/setup';
import { ADMINISTRATOR, hashPassword, homeOf, removeAccount, userKey, type Account } from '@zsandbox/host/users';
import { userSchema } from '@zsandbox/platform/config';
import { adminOf, ApiError, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { whileLockedOut } from '../auth/lockout';
import { signInOf } from '../auth/require-sign-in';
import { endWorkOf, replaceBelongings } from '../belongings/belongings';
import { withCurrentGeneration } from '../generations/current';
import { forgetJournalOf, startJournalOf } from '../journal/tenure';

function describeUser({ userid, uid, groups, admin }: Account): object {
  return { userid, uid, groups, admin, home: homeOf(userid) };
}

export async function requireUser({ data }: HostSession, userid: string): Promise<Account> {
  const account = await data.get<Account>(userKey(userid));
  if (!account) throw new ApiError(404, 'not-found', `There is no user ${userid.toUpperCase()}.`);
  return account;
}

async function deleteUser(host: HostSession, userid: string): Promise<void> {
  const account = await requireUser(host, userid);
  if (account.userid === ADMINISTRATOR.userid) throw new ApiError(409, 'conflict', 'IBMUSER cannot be deleted.');
  await whileLockedOut(host, account, async () => {
    await replaceBelongings(host, account);
    // Requests that had already signed in may have started more.
    await endWorkOf(host, account.userid);
    // The account goes last, so that a deletion which broke off can be repeated.
    await removeAccount(host, account);
  });
  await forgetJournalOf(host, account.userid);
}

export function userRoutes(platform: Platform): Router {
  const router = createRouter();
  router.get('/whoami', (req, res) => sendJson(res, 200, describeUser(signInOf(req).account)));
  router.get('/users', async (req, res) => {
    const accounts = await openSession(platform, adminOf(req)).data.all<Account>(userKey(''));
    sendJson(res, 200, { users: accounts.map(({ value }) => describeUser(value)) });
  });
  router.post('/users', async (req, res) => {
    const host = openSession(platform, adminOf(req));
    const { password, ...user } = await parseBody(req, platform.config.limits, userSchema);
    const account = await addUser(host, { ...user, passwordHash: await hashPassword(password) });
    if (!account) throw new ApiError(409, 'exists', `The user ${user.userid} exists already.`);
    await startJournalOf(host, account.userid);
    sendJson(res, 201, describeUser(account));
  });
  router.delete('/users/:userid', async (req, res) => {
    adminOf(req);
    await withCurrentGeneration(platform, (host) => deleteUser(host, req.params.userid));
    res.status(204).end();
  });
  return router;
}
