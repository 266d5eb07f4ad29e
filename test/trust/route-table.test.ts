import { createRestfiles } from '@zsandbox/restfiles';
import { createTsoSession } from '@zsandbox/tso-session';
import { createZfileRunner } from '@zsandbox/zfile-runner';
import { useMainframe } from '../../packages/host/test/support';
import { createGatewayApp } from '../../services/gateway/src/app';
import { Journal } from '../../services/gateway/src/journal/journal';
import { ROUTES } from './routes';

// A resource of restfiles is a middleware, which Express cannot list. This makes it say what it serves.
jest.mock('../../services/restfiles/src/requests/resource', () => ({
  resource: (_platform, prefix, methods) =>
    Object.assign(() => {}, { serves: Object.keys(methods).map((method) => `${method} ${prefix}`) }),
}));

/** Express keeps no text of a mount point. The routes below one that is missing here would match no row. */
const MOUNT_POINTS = ['/zosmf/services', '/gateway', '/sandbox/v1'];

function routesOf({ stack = [], serves }, prefix = '') {
  return (
    serves ??
    stack.flatMap((layer) => {
      const { route, handle } = layer;
      if (!route) return routesOf(handle, prefix + (MOUNT_POINTS.find((path) => layer.match(path).path) ?? ''));
      const methods = Object.keys(route.methods).map((method) => method.replace('_', '').toUpperCase());
      return methods.map((method) => `${method} ${prefix}${route.path}`);
    })
  );
}

const mainframe = useMainframe();

test('the access table has a row for every route', async () => {
  const { platform } = mainframe;
  const factories = [createRestfiles, createTsoSession, createZfileRunner];
  const services = await Promise.all(factories.map((create) => create(platform)));
  const routers = [createGatewayApp(platform, {}, new Journal(platform)), ...services].map(({ router }) => router);
  await Promise.all(services.map((service) => service.stop?.()));
  expect(ROUTES.map(({ route }) => route).sort()).toEqual(routers.flatMap((router) => routesOf(router)).sort());
});
