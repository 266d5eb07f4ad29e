import { useMainframe } from '../../packages/host/test/support';
import { createRestfiles } from '@zsandbox/restfiles';
import { createTsoSession } from '@zsandbox/tso-session';
import { createZfileRunner } from '@zsandbox/zfile-runner';
import { createGatewayApp } from '../../services/gateway/src/app';
import { Journal } from '../../services/gateway/src/journal/journal';
import { openApiDocument } from '../../services/gateway/src/openapi/document';

const mainframe = useMainframe();

function routesOf({ stack = [] }, prefix = '') {
  return stack.flatMap((layer) => {
    const { route, handle } = layer;
    if (route) return Object.keys(route.methods).map((method) => `${method} ${prefix}${route.path}`);
    return routesOf(handle, prefix + (layer.match('/sandbox/v1').path ?? ''));
  });
}

test('the document has exactly the routes that the gateway and the services register', async () => {
  const { platform } = mainframe;
  const services = await Promise.all(
    [createRestfiles, createTsoSession, createZfileRunner].map((create) => create(platform)),
  );
  const routers = [createGatewayApp(platform, {}, new Journal(platform)), ...services].map(({ router }) => router);
  await Promise.all(services.map((service) => service.stop?.()));

  const registered = routers
    .flatMap((router) => routesOf(router))
    .filter((route) => / \/(sandbox|zfile|metrics)/.test(route));
  const documented = Object.entries(openApiDocument().paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method} ${path.replace(/\{(\w+)\}/g, ':$1')}`),
  );
  expect(documented.sort()).toEqual(registered.sort());
});
