import type { Router } from 'express';
import { openSession } from '@zsandbox/host/mainframe';
import { addUser } from '@zsandbox/host/setup';
import { hashPassword, homeOf } from '@zsandbox/host/users';
import { userSchema } from '@zsandbox/platform/config';
import { adminOf, ApiError, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';

export function userRoutes(platform: Platform): Router {
  return createRouter().post('/users', async (req, res) => {
    const host = openSession(platform, adminOf(req));
    const { password, ...user } = await parseBody(req, platform.config.limits, userSchema);
    const account = await addUser(host, { ...user, passwordHash: await hashPassword(password) });
    if (!account) throw new ApiError(409, 'exists', `The user ${user.userid} exists already.`);
    const { userid, uid, groups, admin } = account;
    sendJson(res, 201, { userid, uid, groups, admin, home: homeOf(userid) });
  });
}
