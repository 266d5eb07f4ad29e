import type { Router } from 'express';
import * as z from 'zod';
import { openSession } from '@zsandbox/host/mainframe';
import { userSchema } from '@zsandbox/platform/config';
import { adminOf, callerOf, createRouter, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { hasWildcard } from '@zsandbox/shared/patterns';
import { httpMethod } from '../faults/fault';
import type { Journal, JournalEntry } from '../journal/journal';
import { journalStartOf } from '../journal/tenure';
import { administratorsOnly } from './access';
import { compilePathWildcard, pathWildcard } from './path-wildcard';
import { parseQuery, refuseNarrowing } from './query';

export const journalQuery = z.strictObject({
  userid: userSchema.shape.userid.optional(),
  method: httpMethod.optional(),
  path: pathWildcard.optional().describe('A wildcard for the whole path, or plain text to find anywhere in it.'),
  status: z
    .string()
    .regex(/^(0|[1-5](\d\d|xx))$/, 'must be a status such as 404, a class such as 5xx, or 0')
    .optional()
    .describe('Such as 404 or 5xx. 0 is a connection that broke off.'),
  limit: z.coerce.number().int().min(1).max(10_000).default(100),
});

function selector({ userid, method, path, status }: z.output<typeof journalQuery>): (entry: JournalEntry) => boolean {
  const matchesPath = path === undefined ? undefined : compilePathWildcard(hasWildcard(path) ? path : `*${path}*`);
  const statusDigits = status?.replace('xx', '') ?? '';
  return (entry) =>
    (userid === undefined || entry.userid === userid) &&
    (method === undefined || entry.method === method) &&
    String(entry.status).startsWith(statusDigits) &&
    (matchesPath?.(entry.path) ?? true);
}

export function journalRoutes(platform: Platform, journal: Journal): Router {
  const router = createRouter();
  router.get('/journal', async (req, res) => {
    const { user } = callerOf(req);
    const query = parseQuery(req, journalQuery);
    if (!user.admin) query.userid ??= user.userid;
    if (query.userid !== user.userid) adminOf(req);
    const since = user.admin ? 0 : await journalStartOf(openSession(platform, callerOf(req)));
    const selects = selector(query);
    const entries = await journal.find((entry) => entry.time >= since && selects(entry), query.limit);
    sendJson(res, 200, { entries: entries.map((entry) => ({ ...entry, time: new Date(entry.time).toISOString() })) });
  });
  router.delete('/journal', administratorsOnly, refuseNarrowing('It empties the whole journal.'), async (_req, res) => {
    await journal.clear();
    res.status(204).end();
  });
  return router;
}
