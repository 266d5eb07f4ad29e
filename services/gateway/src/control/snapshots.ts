import { pipeline } from 'node:stream/promises';
import type { Router } from 'express';
import * as z from 'zod';
import { ApiError, bodyOf, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { deleteSnapshot, findSnapshot, storedSnapshots, type Snapshot } from '../snapshots/catalogue';
import { exportSnapshot } from '../snapshots/export';
import { importSnapshot } from '../snapshots/import';
import { restoreSnapshot, saveSnapshot } from '../snapshots/save-restore';
import { administratorsOnly } from './access';
import { parseQuery } from './query';

const NAME = /^\w[\w.-]{0,63}$/;
const NAME_RULE = 'must be 1 to 64 letters, digits or _.- and not start with . or -';

export const newSnapshot = z.strictObject({
  name: z.string().regex(NAME, NAME_RULE),
  replace: z.boolean().default(false),
});
export const importQuery = z.strictObject({ replace: z.enum(['true', 'false']).default('false') });

function describeSnapshot({ name, createdAt, bytes }: Snapshot): object {
  return { name, createdAt: new Date(createdAt).toISOString(), bytes };
}

export function snapshotRoutes(platform: Platform): Router {
  const router = createRouter();
  router.use('/snapshots', administratorsOnly);
  router.param('name', (_req, _res, next, name: string) => {
    next(NAME.test(name) ? undefined : new ApiError(400, 'bad-request', `A snapshot's name ${NAME_RULE}.`));
  });
  router.get('/snapshots', async (_req, res) => {
    sendJson(res, 200, { snapshots: (await storedSnapshots(platform.records)).map(describeSnapshot) });
  });
  router.post('/snapshots', async (req, res) => {
    const wanted = await parseBody(req, platform.config.limits, newSnapshot);
    sendJson(res, 201, describeSnapshot(await saveSnapshot(platform, wanted)));
  });
  router.delete('/snapshots/:name', async (req, res) => {
    await deleteSnapshot(platform, req.params.name);
    res.status(204).end();
  });
  router.post('/snapshots/:name/restore', async (req, res) => {
    sendJson(res, 200, describeSnapshot(await restoreSnapshot(platform, req.params.name)));
  });
  router.get('/snapshots/:name/file', async (req, res) => {
    const snapshot = await findSnapshot(platform.records, req.params.name);
    res.setHeader('Content-Type', 'application/octet-stream');
    res.setHeader('Content-Disposition', `attachment; filename="${snapshot.name}.zsnap"`);
    await pipeline(exportSnapshot(platform, snapshot), res);
  });
  router.put('/snapshots/:name/file', async (req, res) => {
    const wanted = { name: req.params.name, replace: parseQuery(req, importQuery).replace === 'true' };
    sendJson(res, 201, describeSnapshot(await importSnapshot(platform, wanted, bodyOf(req))));
  });
  return router;
}
