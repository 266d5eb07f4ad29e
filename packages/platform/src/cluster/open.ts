import { loadConfig, readSettings } from '../config';
import { createLogger } from '../logging';
import { assemblePlatform, prepareDataDirectory, type Platform } from '../runtime';
import { AmqpQueue } from './amqp-queue';
import { RedisStore } from './redis-store';

/** Redis, RabbitMQ and a shared data directory, as the environment names them. */
export async function openClusterPlatform(service: string): Promise<Platform> {
  const settings = readSettings();
  const { dataDir, redisUrl, amqpUrl, namespace } = settings;
  const config = await loadConfig(settings.config);
  const log = createLogger(service, settings.logLevel);
  await prepareDataDirectory(dataDir);
  return assemblePlatform(
    { settings, config, log },
    {
      store: await RedisStore.connect(redisUrl, namespace, log),
      storeName: `The Redis namespace ${namespace}`,
      openQueue: (name) => AmqpQueue.connect(amqpUrl, `${namespace}.${name}`, log),
    },
  );
}
