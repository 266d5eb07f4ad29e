import {
  AMQP_URL,
  describeCluster,
  dropNamespace,
  eventually,
  freePort,
  randomNamespace,
  REDIS_URL,
  ROOT,
  run,
  send,
  ServerProcess,
  temporaryDirectory,
} from './support';
import { runMainJob } from './support/main-job';

// The product has been built already, and building it again would pull it from under the other tests.
const make = (target, variables) => [
  '--assume-old=dist/.built',
  '--silent',
  target,
  ...Object.entries(variables).map((pair) => pair.join('=')),
];

/** Zowe uploads a file, ZFILE sorts it, TSO answers, and the files outlast a restart. */
async function servesTheMainJob(target, variables, whileUp) {
  const [PORT, HTTP_PORT] = [await freePort(), await freePort()];
  const urls = { url: `https://127.0.0.1:${PORT}`, httpUrl: `http://127.0.0.1:${HTTP_PORT}` };
  const server = new ServerProcess(
    'make',
    make(target, { PORT, HTTP_PORT, DATA_DIR: temporaryDirectory(), ...variables }),
    {},
    { cwd: ROOT },
  );
  const start = () => server.start().until(async () => (await send(urls.httpUrl, 'GET', '/readyz')).status === 200);
  try {
    await start();
    const checkFilesRemain = await runMainJob(urls);
    expect(server.output).toContain(`curl -u IBMUSER:SYS1 ${urls.httpUrl}/zosmf/restfiles/fs/etc/hello.txt`);
    await whileUp?.(server);
    await server.kill('SIGTERM');
    await eventually(() =>
      send(urls.httpUrl, 'GET', '/healthz').then(
        () => false,
        () => true,
      ),
    );
    await start();
    await checkFilesRemain();
  } finally {
    await server.kill('SIGTERM');
  }
}

test('make run serves the main job', () => servesTheMainJob('run', {}));

describeCluster('make cluster', () => {
  const NAMESPACE = randomNamespace();
  afterAll(() => dropNamespace(NAMESPACE));

  test('serves the main job on two replicas of each service', () =>
    servesTheMainJob('cluster', { REPLICAS: 2, NAMESPACE, REDIS_URL, AMQP_URL }, ({ output }) => {
      const listening = [...output.matchAll(/"service":"([\w-]+)".*"listening"/g)].map(([, name]) => name).sort();
      expect(listening).toEqual([
        'restfiles',
        'restfiles',
        'tso-session',
        'tso-session',
        'zfile-runner',
        'zfile-runner',
      ]);
    }));

  test('says once that Redis cannot be reached, and stops', async () => {
    const variables = { REDIS_URL: `redis://127.0.0.1:${await freePort()}`, DATA_DIR: temporaryDirectory() };
    const { code, stderr } = await run('make', make('cluster', variables), { cwd: ROOT });
    expect([code, stderr.match(/^zsandbox: .*/gm)]).toEqual([2, [expect.stringContaining('Cannot reach Redis')]]);
  });
});
