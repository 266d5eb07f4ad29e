import { AmqpQueue, RedisStore } from '@zsandbox/platform/cluster';
import { LmdbStore, StoreQueue } from '@zsandbox/platform/embedded';
import { createLogger } from '@zsandbox/platform/logging';
import { Records } from '@zsandbox/platform/records';
import { AMQP_URL, dropNamespace, MODES, randomNamespace, REDIS_URL, temporaryDirectory } from '../../../test/support';

const log = createLogger('test', 'silent');

/** Declares the tests once per mode. Each test gets an empty `store`, its `records`, and `openQueue()`. */
export function onEveryAdapter(declare) {
  describe.each(MODES)('%s', (mode) => {
    const adapters = {};
    let namespace;
    let queues;
    beforeEach(async () => {
      namespace = randomNamespace();
      queues = [];
      const isEmbedded = mode === 'embedded';
      adapters.store = isEmbedded
        ? new LmdbStore(temporaryDirectory())
        : await RedisStore.connect(REDIS_URL, namespace, log);
      adapters.records = new Records(adapters.store);
      adapters.openQueue = async () => {
        queues.push(
          isEmbedded
            ? new StoreQueue(adapters.records, log)
            : await AmqpQueue.connect(AMQP_URL, `${namespace}.work`, log),
        );
        return queues.at(-1);
      };
    });
    afterEach(async () => {
      await Promise.all(queues.map((queue) => queue.close()));
      await adapters.store.close();
      if (mode === 'cluster') await dropNamespace(namespace, ['work']);
    });
    declare(adapters);
  });
}
