// Runs the services of docker-compose.yml as local processes, with that file's commands and environment.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parse } from 'yaml';

const RESTART_PAUSE_MS = 1000;
const root = join(import.meta.dirname, '..');
const setting = (name, fallback) => process.env[name] || fallback;
const interpolate = (text) =>
  String(text).replace(/\$\{(\w+):-(.*?)\}/g, (_, name, fallback) => setting(name, fallback));

const { services } = parse(readFileSync(join(root, 'docker-compose.yml'), 'utf8'), { merge: true });
const children = new Set();
let stopping;

function stopAll(exitCode) {
  stopping ??= (async () => {
    // The gateway drains first, while the services can still answer it.
    for (const isGateway of [true, false]) {
      const batch = [...children].filter(({ name }) => (name === 'gateway') === isGateway);
      await Promise.all(batch.map(({ child }) => (child.kill('SIGTERM'), once(child, 'close'))));
    }
    process.exit(exitCode);
  })();
  return stopping;
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** The service's environment, with this machine's paths and servers in place of the containers'. */
function environmentOf({ environment, volumes }) {
  const mounted = new Map(
    volumes
      .filter(({ type }) => type === 'bind')
      .map(({ source, target }) => [target, resolve(root, interpolate(source))]),
  );
  const own = Object.entries(environment).map(([name, value]) => [name, mounted.get(value) ?? interpolate(value)]);
  return {
    ...process.env,
    ...Object.fromEntries(own),
    ZSANDBOX_HOST: '127.0.0.1',
    ZSANDBOX_DATA_DIR: resolve(setting('DATA_DIR', '.zsandbox-cluster')),
    ZSANDBOX_REDIS_URL: setting('REDIS_URL', 'redis://127.0.0.1:6379'),
    ZSANDBOX_AMQP_URL: setting('AMQP_URL', 'amqp://127.0.0.1:5672'),
  };
}

/** Resolves once the process listens. One that dies after that is started again, as Compose would; before, all stop. */
function supervise(name, overrides) {
  const env = { ...environmentOf(services[name]), ...overrides };
  const [, ...args] = services[name].command;
  let wasUp = false;
  return new Promise(function launch(listening) {
    const child = spawn(process.execPath, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
    const entry = { name, child };
    children.add(entry);
    // Whole lines, so that the processes' logs do not mingle.
    createInterface({ input: child.stdout }).on('line', (line) => process.stdout.write(`${line}\n`));
    child.once('message', () => listening((wasUp = true)));
    child.once('close', () => {
      children.delete(entry);
      if (wasUp) setTimeout(() => stopping ?? launch(listening), RESTART_PAUSE_MS);
      else stopAll(1);
    });
  });
}

const replicas = Number(interpolate(services.restfiles.deploy.replicas));
if (!Number.isInteger(replicas) || replicas < 1) {
  console.error('zsandbox: REPLICAS must be a whole number, 1 or more.');
  process.exit(1);
}
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopAll(0));

const behindGateway = Object.keys(services.gateway.depends_on);
const ports = await freePorts(behindGateway.length * replicas);
const processes = ports.map((port, index) => ({ name: behindGateway[index % behindGateway.length], port }));
const start = ({ name, port }) => supervise(name, { ZSANDBOX_HTTP_PORT: port });
// One goes first, so that a fault they would all meet is reported once.
await start(processes[0]);
await Promise.all(processes.slice(1).map(start));

const upstreams = Object.entries(services.gateway.environment).flatMap(([variable, url]) => {
  const local = processes.filter(({ name }) => name === URL.parse(url)?.hostname);
  return local.length > 0 ? [[variable, local.map(({ port }) => `http://127.0.0.1:${port}`).join()]] : [];
});
const [[host, port], [, httpPort]] = services.gateway.ports.map((mapping) => interpolate(mapping).split(':'));
await supervise('gateway', {
  ...Object.fromEntries(upstreams),
  ZSANDBOX_HOST: host,
  ZSANDBOX_PORT: port,
  ZSANDBOX_HTTP_PORT: httpPort,
});
