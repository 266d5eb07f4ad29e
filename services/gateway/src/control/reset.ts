import type { Router } from 'express';
import * as z from 'zod';
import { userSchema } from '@zsandbox/platform/config';
import { adminOf, ApiError, callerOf, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { replaceBelongings } from '../belongings/belongings';
import { withCurrentGeneration } from '../generations/current';
import { withControlLock } from '../provision/lock';
import { startAfresh } from '../provision/provision';
import { planSeed } from '../seed/plan';
import { SeedError } from '../seed/seed';
import { refuseNarrowing } from './query';
import { requireUser } from './users';

export const resetScope = z.strictObject({ userid: userSchema.shape.userid.optional() });

async function resetEverything(platform: Platform): Promise<void> {
  await withControlLock(platform, () => startAfresh(platform));
}

async function resetUser(platform: Platform, userid: string): Promise<void> {
  const seed = await planSeed(platform);
  await withCurrentGeneration(platform, async (host) => replaceBelongings(host, await requireUser(host, userid), seed));
}

export function resetRoutes(platform: Platform): Router {
  const asItStands = refuseNarrowing('To reset one user, send {"userid": "..."} as the body.');
  return createRouter().post('/reset', asItStands, async (req, res) => {
    const { userid } = await parseBody(req, platform.config.limits, resetScope);
    if (userid !== callerOf(req).user.userid) adminOf(req);
    await (userid === undefined ? resetEverything(platform) : resetUser(platform, userid)).catch((error: unknown) => {
      throw error instanceof SeedError ? new ApiError(409, 'bad-seed', error.message) : error;
    });
    sendJson(res, 200, userid === undefined ? { reset: 'everything' } : { reset: 'user', userid });
  });
}
