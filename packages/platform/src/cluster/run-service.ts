import {
  createApp,
  healthRoutes,
  lastResort,
  listen,
  metricsRoute,
  observeRequests,
  requireGatewayWord,
  storeCheck,
} from '../http';
import type { ServiceFactory, ServiceName } from '../http';
import { runUntilSignalled } from '../runtime';
import { openClusterPlatform } from './open';

/** Runs one of the services behind the gateway as a process of its own. */
export function runService(name: ServiceName, createService: ServiceFactory): void {
  runUntilSignalled(async () => {
    const platform = await openClusterPlatform(name);
    const service = await createService(platform);
    const app = createApp();
    app.use(healthRoutes({ store: storeCheck(platform), ...service.checks }));
    app.get('/metrics', metricsRoute(platform));
    // The gateway logs every request, under the same id.
    app.use(requireGatewayWord(platform.secret), observeRequests(platform, 'debug'));
    app.use(service.router, ...lastResort(platform.log));

    const { host, httpPort } = platform.settings;
    const listener = await listen(app, { host, port: httpPort, setting: 'ZSANDBOX_HTTP_PORT' });
    platform.log.info({ url: listener.url }, 'listening');
    return {
      async stop() {
        await listener.close();
        await service.stop?.();
        await platform.close();
      },
    };
  });
}
