import { setTimeout as sleep } from 'node:timers/promises';
import { describeWith, eventually, Sandbox, send, useSandbox } from '../support';
import { ownRabbit, ownRedis } from './servers';
import { QUOTA, startWorkload } from './workload';

/** `make chaos` sets 100. By default each of the seven kinds of process is killed once. */
const KILLS = Number(process.env.CHAOS_KILLS ?? 7);
const EMBEDDED_KILLS = Math.ceil(KILLS / 7);
const TIMEOUT_MS = 240_000 + KILLS * 30_000;
const config = { tso: { maxStateful: QUOTA } };

async function survives(sandbox, victims, kills) {
  const workload = await startWorkload(sandbox);
  try {
    for (let round = 0; round < kills; round++) {
      await workload.progress();
      // Varies the moment of the kill against the requests in flight.
      await sleep((round * 37) % 100);
      const victim = victims[round % victims.length];
      await victim.kill();
      await victim.start();
      await eventually(() => sandbox.start());
    }
    await workload.progress();
    await workload.finish();
  } finally {
    await workload.stop();
  }
}

describe('embedded', () => {
  const sandbox = useSandbox('embedded', { config });

  test(
    'SIGKILL loses, tears, repeats and leaks nothing',
    () => survives(sandbox, sandbox.processes.zsandbox, EMBEDDED_KILLS),
    TIMEOUT_MS,
  );
});

describeWith('redis-server', 'rabbitmq-server')('cluster', () => {
  let redis, rabbit, sandbox;
  beforeAll(async () => {
    [redis, rabbit] = [await ownRedis(), await ownRabbit()];
    await Promise.all([redis.start(), rabbit.start()]);
    sandbox = new Sandbox('cluster', { config, env: { ZSANDBOX_REDIS_URL: redis.url, ZSANDBOX_AMQP_URL: rabbit.url } });
    await sandbox.start();
  });
  afterAll(() => Promise.all([sandbox?.stop(), redis.kill(), rabbit.stop()]));

  const requests = {
    file: () => sandbox.admin.get('/zosmf/restfiles/fs/etc/hello.txt'),
    tso: () => sandbox.admin.tso('TIME'),
    zfile: () => sandbox.admin.post('/zfile/v1/commands', { json: { command: 'pwd' } }),
    job: () => sandbox.admin.post('/zfile/v1/commands', { json: { command: 'pwd', async: true } }),
  };
  const statuses = async () =>
    Object.fromEntries(
      await Promise.all(Object.entries(requests).map(async ([name, request]) => [name, (await request()).status])),
    );
  const ALL_WELL = { file: 200, tso: 200, zfile: 200, job: 202 };

  test.each([
    ['Redis', () => redis, { file: 503, tso: 503, zfile: 503, job: 503 }],
    ['RabbitMQ', () => rabbit, { job: 503 }],
    ['restfiles', () => sandbox.processes.restfiles[0], { file: 503 }],
  ])(
    'while %s is down, only what needs it gets a 503, /readyz names it, and all recovers unaided',
    async (name, victim, refused) => {
      await victim().kill();
      expect(await statuses()).toEqual({ ...ALL_WELL, ...refused });
      expect(await send(sandbox.httpUrl, 'GET', '/readyz')).toMatchObject({
        status: 503,
        text: expect.stringMatching(`${name}[a-z ]* is unavailable`),
      });
      expect((await send(sandbox.httpUrl, 'GET', '/healthz')).status).toBe(200);
      await victim().start();
      await eventually(async () => expect(await statuses()).toEqual(ALL_WELL));
    },
  );

  test(
    'SIGKILL of each service, of Redis and of RabbitMQ loses, tears, repeats and leaks nothing',
    () => survives(sandbox, [...Object.values(sandbox.processes).flat(), redis, rabbit], KILLS - EMBEDDED_KILLS),
    TIMEOUT_MS,
  );
});
