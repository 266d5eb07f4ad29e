import type { RequestHandler } from 'express';
import { messageOf } from '../errors';
import type { Platform } from '../runtime';
import { rawTarget, sendJson } from './messages';

/** Each throws, with a message for the operator, while the thing it names is not usable. */
export type Checks = Record<string, () => Promise<unknown>>;

export function storeCheck({ records }: Platform): Checks[string] {
  return () => records.get('stamp');
}

async function runChecks(checks: Checks): Promise<Record<string, string>> {
  const results = Object.entries(checks).map(
    async ([name, check]) => [name, await check().then(() => 'ok', messageOf)] as const,
  );
  return Object.fromEntries(await Promise.all(results));
}

/** /healthz says that the process lives; /readyz that it can serve, or what it lacks. */
export function healthRoutes(checks: Checks): RequestHandler {
  return (req, res, next) => {
    const path = req.method === 'GET' || req.method === 'HEAD' ? rawTarget(req).path : undefined;
    if (path === '/healthz') return sendJson(res, 200, { status: 'ok', product: 'zsandbox' });
    if (path !== '/readyz') return next();
    return runChecks(checks).then((results) => {
      const ready = Object.values(results).every((result) => result === 'ok');
      sendJson(res, ready ? 200 : 503, { status: ready ? 'ready' : 'unavailable', checks: results });
    });
  };
}
