import { UnavailableError } from '@zsandbox/platform/errors';
import { eventually } from '../../../test/support';
import { onEveryAdapter } from './adapters';

onEveryAdapter((adapters) => {
  test('messages outlast the publisher and arrive in order, once', async () => {
    const publisher = await adapters.openQueue();
    for (const message of ['1', '2', '3']) await publisher.publish(message);
    await publisher.close();
    const [worker, seen] = [await adapters.openQueue(), []];
    await worker.consume(async (message) => void seen.push(message), 1);
    await eventually(() => seen.length === 3);
    await worker.close();
    expect(seen).toEqual(['1', '2', '3']);
    expect(await (await adapters.openQueue()).depth()).toEqual({ waiting: 0, dead: 0 });
  });

  test('no more than the prefetch run at once', async () => {
    const [queue, finishers] = [await adapters.openQueue(), []];
    for (const message of 'abcde') await queue.publish(message);
    await queue.consume(
      () => (finishers.length < 2 ? new Promise((finish) => finishers.push(finish)) : Promise.resolve()),
      2,
    );
    await eventually(() => finishers.length === 2);
    expect(await queue.depth()).toEqual({ waiting: 3, dead: 0 });
    finishers.forEach((finish) => finish());
    await eventually(async () => (await queue.depth()).waiting === 0);
  });

  test('an outage brings the message back, and any other error buries it', async () => {
    const queue = await adapters.openQueue();
    const handler = jest.fn().mockRejectedValueOnce(new UnavailableError('Redis')).mockRejectedValue(new Error('bug'));
    await queue.consume(handler, 1);
    await queue.publish('job');
    await eventually(async () => (await queue.depth()).dead === 1);
    expect(handler.mock.calls).toEqual([['job'], ['job']]);
  });
});
