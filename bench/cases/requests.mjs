import { mkdirSync, writeFileSync } from 'node:fs';
import { FS, JSON_BODY, SIGNED_IN, SMALL_TEXT, TSO } from '../support/api.mjs';
import { rate, sideBySide } from '../support/measure.mjs';

const unit = 'req/s';

async function msUntilReady(start) {
  const server = await start();
  if (!(await fetch(`${server.url}/readyz`)).ok) throw new Error('The server listens but is not ready.');
  const ms = performance.now() - server.startedAt;
  await server.stop();
  return ms;
}

export const requestCases = {
  async get(scene) {
    mkdirSync(scene.path('static/u/ibmuser/a/b'), { recursive: true });
    writeFileSync(scene.path('static/u/ibmuser/a/b/small.txt'), SMALL_TEXT);
    const [{ url, api }, baseline] = [await scene.embedded(), await scene.baseline('static', scene.path('static'))];
    const result = await sideBySide(
      rate(url + (await api.smallFile()), { headers: SIGNED_IN }),
      rate(`${baseline.url}/u/ibmuser/a/b/small.txt`),
    );
    return [{ name: '4 KiB text GET, embedded / `express.static`', ...result, unit, atLeast: 1.2 }];
  },

  async put(scene) {
    mkdirSync(scene.path('durable'));
    const [{ url }, baseline] = [await scene.embedded(), await scene.baseline('durable', scene.path('durable'))];
    // wrk cannot tie a file to a connection. Among this many, two requests in flight hardly ever meet on one.
    const options = {
      method: 'PUT',
      headers: { ...SIGNED_IN, 'Content-Type': 'text/plain' },
      body: SMALL_TEXT,
      files: 257,
    };
    const result = await sideBySide(rate(`${url}${FS}/tmp/file`, options), rate(`${baseline.url}/file`, options));
    return [{ name: 'Durable 4 KiB PUT, embedded / write, sync and rename', ...result, unit, atLeast: 1 }];
  },

  async tso(scene) {
    const [{ url }, baseline] = [await scene.embedded(), await scene.baseline('echo')];
    const options = { method: 'PUT', headers: { ...SIGNED_IN, ...JSON_BODY }, body: '{"tsoCmd":"TIME"}' };
    const result = await sideBySide(rate(url + TSO, options), rate(`${baseline.url}/`, options));
    return [{ name: 'Stateless TSO TIME, embedded / JSON echo', ...result, unit, atLeast: 0.6 }];
  },

  async start(scene) {
    const bare = () => msUntilReady(() => scene.baseline('bare'));
    const first = await sideBySide(() => msUntilReady(() => scene.embedded()), bare);
    const later = await sideBySide(() => msUntilReady(() => scene.embedded({ dataDir: scene.path('kept') })), bare);
    return [
      { name: 'First start to ready, embedded / bare Express', ...first, unit: 'ms', atMost: 3 },
      { name: 'Later start to ready, embedded / bare Express', ...later, unit: 'ms', atMost: 3 },
    ];
  },
};
