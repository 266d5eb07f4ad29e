// Finds Redis and RabbitMQ for the whole run: containers where Docker runs, else REDIS_URL and AMQP_URL or the usual ports.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findTools } from './tools.mjs';

const succeeds = (promise) => promise.then(() => true).catch(() => false);

async function answers(url, usualPort) {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port || usualPort), hostname);
  return succeeds(once(socket, 'connect', { signal: AbortSignal.timeout(2000) })).finally(() => socket.destroy());
}

async function fromContainers() {
  if (!(await succeeds(promisify(execFile)('docker', ['info'], { timeout: 10_000 })))) return undefined;
  const { GenericContainer, Wait } = await import('testcontainers');
  const start = (image, port, readyLine) =>
    new GenericContainer(image)
      .withExposedPorts(port)
      .withWaitStrategy(Wait.forLogMessage(readyLine))
      .withStartupTimeout(120_000)
      .start();
  const [redis, rabbit] = await Promise.all([
    start('redis:7-alpine', 6379, /Ready to accept connections/),
    start('rabbitmq:4-alpine', 5672, /Server startup complete/),
  ]);
  globalThis.testContainers = [redis, rabbit];
  const address = (container) => `${container.getHost()}:${container.getFirstMappedPort()}`;
  return { TEST_REDIS_URL: `redis://${address(redis)}`, TEST_AMQP_URL: `amqp://${address(rabbit)}` };
}

async function fromThisMachine() {
  const { REDIS_URL = 'redis://127.0.0.1:6379', AMQP_URL = 'amqp://127.0.0.1:5672' } = process.env;
  const bothAnswer = (await answers(REDIS_URL, 6379)) && (await answers(AMQP_URL, 5672));
  return bothAnswer ? { TEST_REDIS_URL: REDIS_URL, TEST_AMQP_URL: AMQP_URL } : undefined;
}

export default async function setUp() {
  const urls = (await fromContainers()) ?? (await fromThisMachine());
  const tools = findTools();
  const missing = Object.keys(tools).filter((name) => !tools[name]);
  const leftOut = [
    ...(urls ? [] : ['the cluster tests (start Docker, or Redis and RabbitMQ, or set REDIS_URL and AMQP_URL)']),
    ...(missing.length > 0 ? [`the tests that need ${missing.join(', ')} (put them on the PATH)`] : []),
  ].join('; ');
  if (leftOut && process.env.CI === 'true') throw new Error(`CI runs everything, but cannot run ${leftOut}.`);
  Object.assign(process.env, urls, {
    TEST_LEFT_OUT: leftOut,
    TEST_TOOLS: JSON.stringify(tools),
    TEST_TEMP_DIR: mkdtempSync(join(tmpdir(), 'zsandbox-tests-')),
    ZSANDBOX_DIST: join(import.meta.dirname, '../../dist'),
  });
}
