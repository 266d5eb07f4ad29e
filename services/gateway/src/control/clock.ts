import type { Router } from 'express';
import { z } from 'zod';
import { openSession } from '@zsandbox/host/mainframe';
import { adminOf, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';

const TEN_YEARS = 10 * 366 * 24 * 3600;

const clockChange = z.strictObject({ advanceSeconds: z.number().min(0).max(TEN_YEARS) });

export function clockRoutes(platform: Platform): Router {
  return createRouter().post('/clock', async (req, res) => {
    const { clock } = openSession(platform, adminOf(req));
    const { advanceSeconds } = await parseBody(req, platform.config.limits, clockChange);
    await clock.advance(Math.round(advanceSeconds * 1000));
    sendJson(res, 200, { now: new Date(clock.now()).toISOString() });
  });
}
