import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect as connectToRabbit } from 'amqplib';
import { Redis } from 'ioredis';
import { Api } from './api.mjs';

const ROOT = join(import.meta.dirname, '../..');
const START_TIMEOUT_MS = 30_000;
export const { REDIS_URL = 'redis://127.0.0.1:6379', AMQP_URL = 'amqp://127.0.0.1:5672' } = process.env;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function untilListening(port, child) {
  for (
    const deadline = Date.now() + START_TIMEOUT_MS;
    child.exitCode === null && Date.now() < deadline;
    await sleep(3)
  ) {
    const socket = connect(port, '127.0.0.1');
    if (await once(socket, 'connect').catch(() => false)) return void socket.destroy();
  }
  throw new Error(`${child.spawnargs.join(' ')} did not start.`);
}

/** The servers and files of one case. */
export class Scene {
  directory = mkdtempSync(join(tmpdir(), 'zsandbox-bench-'));
  #cleanUps = [];

  path(name = randomBytes(4).toString('hex')) {
    return join(this.directory, name);
  }

  async baseline(kind, argument = '') {
    const port = await freePort();
    return this.#server([join(ROOT, 'bench/baselines.cjs'), kind, port, argument], port);
  }

  /** With its default settings, so the request log is on. It goes to a file. */
  async embedded({ config = {}, dataDir = this.path() } = {}) {
    const [port, configFile] = [await freePort(), this.path()];
    writeFileSync(configFile, JSON.stringify(config));
    const flags = ['--port', 0, '--http-port', port, '--data-dir', dataDir, '--config', configFile];
    const server = await this.#server([join(ROOT, 'dist/zsandbox.js'), 'serve', ...flags], port);
    return { ...server, api: new Api(server.url), pids: [server.pid] };
  }

  async cluster() {
    const [port, namespace] = [await freePort(), `bench-${randomBytes(4).toString('hex')}`];
    this.#cleanUps.push(() => dropNamespace(namespace));
    const env = { PORT: '0', HTTP_PORT: port, DATA_DIR: this.path(), NAMESPACE: namespace };
    const server = await this.#server([join(ROOT, 'scripts/cluster.mjs')], port, env);
    const pids = readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, 'utf8').trim().split(' ');
    return { ...server, api: new Api(server.url), pids, namespace };
  }

  async clear() {
    for (const cleanUp of this.#cleanUps.reverse()) await cleanUp();
    rmSync(this.directory, { recursive: true, force: true });
  }

  async #server(args, port, env) {
    const startedAt = performance.now();
    const child = spawn(process.execPath, args, {
      env: { ...process.env, ...env },
      stdio: ['ignore', openSync(this.path(), 'w'), 'inherit'],
    });
    const ended = once(child, 'exit');
    const stop = () => (child.kill(), ended);
    this.#cleanUps.push(stop);
    await untilListening(port, child);
    return { url: `http://127.0.0.1:${port}`, port, pid: child.pid, startedAt, stop };
  }
}

async function dropNamespace(namespace) {
  const redis = new Redis(REDIS_URL);
  await redis.unlink(`${namespace}:values`, `${namespace}:order`).finally(() => redis.disconnect());
  const connection = await connectToRabbit(AMQP_URL);
  const channel = await connection.createChannel();
  for (const queue of ['zfile-jobs', 'zfile-jobs.dead']) await channel.deleteQueue(`${namespace}.${queue}`);
  await connection.close();
}
