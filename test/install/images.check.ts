// `make images` runs this. It needs root, buildah and a Node base image, so it is no part of `make test`.
import { chownSync } from 'node:fs';
import {
  AMQP_URL,
  dropNamespace,
  freePort,
  randomNamespace,
  REDIS_URL,
  ROOT,
  run,
  send,
  ServerProcess,
  temporaryDirectory,
} from '../support';
import { runMainJob } from '../support/main-job';

const SERVICES = ['restfiles', 'tso-session', 'zfile-runner', 'gateway'];
const NODE_USER = 1000;
const BUILDAH = ['--storage-driver', 'vfs'];
const TIMEOUT_MS = 1_800_000;

async function buildah(...args) {
  const result = await run('buildah', [...BUILDAH, ...args], { cwd: ROOT });
  expect(result).toMatchObject({ code: 0 });
  return result.stdout.trim();
}

const [namespace, containers, servers] = [randomNamespace(), {}, []];
const imageOf = (service) => `localhost/zsandbox-${service}`;

beforeAll(async () => {
  const base = process.env.NODE_IMAGE ? ['--build-arg', `NODE_IMAGE=${process.env.NODE_IMAGE}`] : [];
  for (const service of SERVICES) {
    await buildah(
      'bud',
      '--layers',
      '--isolation',
      'chroot',
      ...base,
      '--target',
      service,
      '--tag',
      imageOf(service),
      '.',
    );
    containers[service] = await buildah('from', '--pull-never', imageOf(service));
  }
}, TIMEOUT_MS);

afterAll(async () => {
  for (const server of servers) await server.kill('SIGTERM');
  for (const container of Object.values(containers)) await buildah('rm', container);
  await dropNamespace(namespace);
});

test.each(SERVICES)('the %s image holds only its own service, and does not run as root', async (service) => {
  const inside = (script) => buildah('run', '--isolation', 'chroot', containers[service], '--', 'sh', '-c', script);
  expect(await inside('id -u')).toBe(`${NODE_USER}`);
  const files = await inside('find /app -type f');
  expect(SERVICES.filter((name) => files.includes(name))).toEqual([service]);
});

test('the four images serve the main job', async () => {
  const dataDir = temporaryDirectory();
  chownSync(dataDir, NODE_USER, NODE_USER);
  const port = await freePort();
  // These containers share the machine's network, so they are told to keep to loopback.
  const env = { HOST: '127.0.0.1', PORT: port, REDIS_URL, AMQP_URL, NAMESPACE: namespace };
  let httpUrl;
  for (const service of SERVICES) {
    env.HTTP_PORT = await freePort();
    httpUrl = `http://127.0.0.1:${env.HTTP_PORT}`;
    const command = JSON.parse(await buildah('inspect', '--type', 'image', imageOf(service))).OCIv1.config.Cmd;
    const variables = Object.entries(env).map(([name, value]) => `--env=ZSANDBOX_${name}=${value}`);
    const args = [
      ...BUILDAH,
      'run',
      '--isolation',
      'chroot',
      `--volume=${dataDir}:/data`,
      ...variables,
      containers[service],
      '--',
      ...command,
    ];
    servers.push(new ServerProcess('buildah', args).start());
    await servers.at(-1).until(async () => (await send(httpUrl, 'GET', '/readyz')).status === 200);
    env[`${service.replace('-', '_').toUpperCase()}_URLS`] = httpUrl;
  }
  await runMainJob({ url: `https://127.0.0.1:${port}`, httpUrl });
  expect((await send(httpUrl, 'GET', '/')).status).toBe(200);
});
