import type { Router } from 'express';
import { ApiError, createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { HOST_ERRORS } from '../faults/catalogue';
import { newFault, type Fault } from '../faults/fault';
import { addFault, FAULTS_KEY, removeFault } from '../faults/fault-list';
import { administratorsOnly } from './access';
import { refuseNarrowing } from './query';

export function faultRoutes(platform: Platform): Router {
  const router = createRouter().use('/faults', administratorsOnly);
  router.get('/faults', async (_req, res) => {
    sendJson(res, 200, { faults: (await platform.records.get<Fault[]>(FAULTS_KEY)) ?? [] });
  });
  router.post('/faults', async (req, res) => {
    sendJson(res, 201, await addFault(platform, await parseBody(req, platform.config.limits, newFault)));
  });
  router.delete('/faults', refuseNarrowing('To delete one fault, give its id.'), async (_req, res) => {
    await platform.records.delete(FAULTS_KEY);
    res.status(204).end();
  });
  router.get('/faults/errors', (_req, res) => {
    sendJson(res, 200, { errors: Array.from(HOST_ERRORS, ([id, { status, text }]) => ({ id, status, text })) });
  });
  router.delete('/faults/:id', async (req, res) => {
    if (!(await removeFault(platform, req.params.id)))
      throw new ApiError(404, 'not-found', `There is no fault ${req.params.id}.`);
    res.status(204).end();
  });
  return router;
}
