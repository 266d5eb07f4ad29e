import { openSystemSession } from '@zsandbox/host/mainframe';
import { sweepTerminals } from '@zsandbox/host/tso';
import { repeat } from '@zsandbox/platform/async';
import { createRouter, type ServiceFactory } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { RequestHandler } from 'express';
import { sweepResponses } from './console/responses';
import { Interpreter } from './interpreter/interpreter';
import { TsoMetrics } from './metrics';
import { addressSpaceRoutes } from './routes/address-spaces';
import { commandRoutes } from './routes/command';
import { consoleRoutes } from './routes/console';
import { sessionListRoutes } from './routes/session-list';
import { Runner } from './sessions/runner';

const ROUTE_GROUPS = [commandRoutes, addressSpaceRoutes, consoleRoutes, sessionListRoutes];
const SWEEP_MS = 15_000;

/** User ids, and so keys, and console names may hold a `#`. Zowe sends it raw, and Express would end the path there. */
const keepNumberSigns: RequestHandler = (req, _res, next) => {
  req.url = req.url.replaceAll('#', '%23');
  next();
};

async function sweep(platform: Platform): Promise<void> {
  const host = await openSystemSession(platform);
  if (host) await Promise.all([sweepTerminals(host), sweepResponses(host)]);
}

export const createTsoSession: ServiceFactory = (platform) => {
  const interpreter = new Interpreter(platform);
  const runner = new Runner(interpreter, platform.log);
  const context = { platform, interpreter, runner, metrics: new TsoMetrics(platform) };
  const router = createRouter().use(keepNumberSigns);
  ROUTE_GROUPS.forEach((addRoutes) => addRoutes(router, context));
  const stopSweeping = repeat(platform.log, 'sweep ended address spaces', SWEEP_MS, () => sweep(platform));
  return Promise.resolve({ router, stop: async () => void (await Promise.all([stopSweeping(), runner.stop()])) });
};
