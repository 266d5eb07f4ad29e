import type { Express, RequestHandler } from 'express';
import {
  createApp,
  healthRoutes,
  lastResort,
  observeRequests,
  routeGroupOf,
  type Checks,
} from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { Authenticator } from './auth/authenticator';
import { requireSignIn } from './auth/require-sign-in';
import { controlRoutes } from './control/routes';
import { FaultInjector, LOGIN_PATHS } from './faults/injector';
import type { Services } from './gateway';
import type { Journal } from './journal/journal';
import { apimlRoutes, dropApimlBasePath } from './routes/apiml';
import { authenticateRoutes } from './routes/authenticate';
import { webConsole } from './routes/console';
import { informationRoutes } from './routes/information';
import { notEmulated, pageNotFound } from './routes/not-found';
import { issueToken } from './routes/tokens';
import { zosmfErrors } from './routes/zosmf-error';
import { StateReader } from './state';

const hostHeaders: RequestHandler = (_req, res, next) => {
  res.setHeader('X-Powered-By', 'Servlet/3.1');
  res.setHeader('Content-Language', 'en-US');
  res.setHeader('X-Content-Type-Options', 'nosniff');
  res.setHeader('Cache-Control', 'no-store, no-cache=set-cookie');
  res.setHeader('Pragma', 'no-cache');
  next();
};

function toServices(services: Services): RequestHandler {
  return (req, res, next) => {
    const name = routeGroupOf(req.originalUrl)?.service;
    return name ? services[name].router(req, res, next) : next();
  };
}

/** The order of everything that happens to a request. */
export function createGatewayApp(platform: Platform, services: Services, journal: Journal): Express {
  const states = new StateReader(platform);
  const authenticator = new Authenticator(platform, states);
  const faults = new FaultInjector(platform, states);
  const checks: Checks = { store: () => states.read() };
  for (const service of Object.values(services)) Object.assign(checks, service.checks);

  const app = createApp();
  app.use(healthRoutes(checks), dropApimlBasePath, observeRequests(platform, 'info', journal.record), hostHeaders);
  app.use(LOGIN_PATHS, faults.atLogin);
  app.use('/zosmf/services', authenticateRoutes(platform, authenticator));
  app.use('/gateway', apimlRoutes(platform, authenticator));
  app.use(webConsole, pageNotFound);
  app.use(requireSignIn(platform, authenticator), faults.afterSignIn);
  app.use(toServices(services));
  app.post('/sandbox/v1/tokens', issueToken(authenticator));
  app.use(informationRoutes(platform, authenticator), controlRoutes(platform, journal), notEmulated);
  app.use(zosmfErrors, ...lastResort(platform.log));
  return app;
}
