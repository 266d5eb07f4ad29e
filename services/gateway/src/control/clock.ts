import type { Router } from 'express';
import * as z from 'zod';
import type { Clock } from '@zsandbox/host/clock';
import { openSession } from '@zsandbox/host/mainframe';
import { adminOf, BodyError, callerOf, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';

const TEN_YEARS = 10 * 366 * 24 * 3600;
/** The host's dates have four digits for the year. */
const END_OF_TIME = Date.UTC(9999, 0);

export const clockChange = z
  .strictObject({ advanceSeconds: z.number().min(0).max(TEN_YEARS).optional(), frozen: z.boolean().optional() })
  .refine((change) => Object.keys(change).length > 0, 'give advanceSeconds, frozen or both');

function describeClock(clock: Clock): object {
  return { now: new Date(clock.now()).toISOString(), frozen: clock.state.frozenAt !== undefined };
}

export function clockRoutes(platform: Platform): Router {
  const router = createRouter();
  router.get('/clock', (req, res) => sendJson(res, 200, describeClock(openSession(platform, callerOf(req)).clock)));
  router.post('/clock', async (req, res) => {
    const { clock } = openSession(platform, adminOf(req));
    const { advanceSeconds = 0, frozen } = await parseBody(req, platform.config.limits, clockChange);
    const advanceMs = Math.round(advanceSeconds * 1000);
    if (clock.now() + advanceMs > END_OF_TIME) throw new BodyError('The clock cannot pass the year 9998.');
    if (frozen === true) await clock.freeze();
    if (advanceMs > 0) await clock.advance(advanceMs);
    if (frozen === false) await clock.resume();
    sendJson(res, 200, describeClock(clock));
  });
  return router;
}
