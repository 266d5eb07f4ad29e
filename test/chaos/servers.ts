import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from 'amqplib';
import { Redis } from 'ioredis';
import { parse } from 'yaml';
import { freePort, ROOT, ServerProcess, temporaryDirectory, TOOLS } from '../support';

/** A Redis of the test's own, with the settings that Compose gives it. */
export async function ownRedis(...further) {
  const [, ...settings] = parse(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8')).services.redis.command;
  const port = await freePort();
  const server = new ServerProcess(TOOLS['redis-server'], [
    ...settings,
    ...further,
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--dir',
    temporaryDirectory(),
  ]);
  const url = `redis://127.0.0.1:${port}`;
  const answers = () => {
    const client = new Redis(url, { retryStrategy: () => null }).on('error', () => {});
    return client.ping().finally(() => client.disconnect());
  };
  return { url, kill: () => server.kill(), start: () => server.start().until(answers) };
}

/** A RabbitMQ of the test's own, which shares no file, port or port mapper with any other on the machine. */
export async function ownRabbit() {
  const [directory, port, distributionPort, mapperPort] = [
    temporaryDirectory(),
    await freePort(),
    await freePort(),
    await freePort(),
  ];
  const mapper = new ServerProcess('epmd', ['-port', mapperPort, '-address', '127.0.0.1']).start();
  const env = {
    HOME: directory,
    ERL_EPMD_PORT: mapperPort,
    RABBITMQ_NODENAME: `test${port}@localhost`,
    RABBITMQ_NODE_IP_ADDRESS: '127.0.0.1',
    RABBITMQ_NODE_PORT: port,
    RABBITMQ_DIST_PORT: distributionPort,
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '-kernel inet_dist_use_interface {127,0,0,1}',
    RABBITMQ_MNESIA_BASE: join(directory, 'data'),
    RABBITMQ_LOG_BASE: join(directory, 'log'),
    RABBITMQ_CONFIG_FILE: join(directory, 'rabbitmq'),
    RABBITMQ_CONF_ENV_FILE: join(directory, 'rabbitmq-env.conf'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(directory, 'plugins'),
  };
  // The program is a shell script around the Erlang VM, so the whole process group is killed.
  const server = new ServerProcess(TOOLS['rabbitmq-server'], [], env, { detached: true });
  const url = `amqp://127.0.0.1:${port}`;
  const kill = async () => {
    if (server.running) await Promise.all([once(server.child, 'close'), process.kill(-server.child.pid, 'SIGKILL')]);
  };
  return {
    url,
    kill,
    start: () => server.start().until(async () => (await connect(url)).close()),
    stop: () => kill().then(() => mapper.kill()),
  };
}
