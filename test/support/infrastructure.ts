import { randomBytes } from 'node:crypto';
import { connect } from 'amqplib';
import { Redis } from 'ioredis';

/** Set by global-setup.mjs when Redis and RabbitMQ are to be had. */
export const REDIS_URL = process.env.TEST_REDIS_URL;
export const AMQP_URL = process.env.TEST_AMQP_URL;

export const MODES = REDIS_URL ? ['embedded', 'cluster'] : ['embedded'];

/** For tests that only a cluster can run. Without one, the run says at its end that they were left out. */
export const describeCluster = REDIS_URL ? describe : describe.skip;

/** The path of each program of tools.mjs, or null. */
export const TOOLS = JSON.parse(process.env.TEST_TOOLS);

/** For tests that need programs which a developer's machine may lack. */
export const describeWith = (...tools) => (tools.every((tool) => TOOLS[tool]) ? describe : describe.skip);

export const randomNamespace = () => `test-${randomBytes(6).toString('hex')}`;

export async function dropNamespace(namespace, queues = ['zfile-jobs']) {
  const redis = new Redis(REDIS_URL);
  const keys = await redis.keys(`${namespace}:*`);
  if (keys.length > 0) await redis.unlink(keys);
  redis.disconnect();
  const connection = await connect(AMQP_URL);
  const channel = await connection.createChannel();
  for (const queue of queues)
    for (const suffix of ['', '.dead']) await channel.deleteQueue(`${namespace}.${queue}${suffix}`);
  await connection.close();
}
