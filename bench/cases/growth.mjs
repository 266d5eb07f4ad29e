import { basic, FS, JSON_BODY, SIGNED_IN, TSO } from '../support/api.mjs';
import { median, memoryDuring, MIB, rate, seconds, sideBySide, wrk, writeLines } from '../support/measure.mjs';

const SESSIONS = 2000;
const SESSIONS_PER_USER = 40;

/** 100,000 files, and 2,000 stateful sessions. */
async function crowd(api) {
  await api.zfile('mkdir -p /tmp/crowd/0');
  await Promise.all(
    Array.from({ length: 500 }, (_, index) => api.send('PUT', `${FS}/tmp/crowd/0/${index}`, `file ${index}\n`)),
  );
  for (let first = 1; first < 200; first += 25) {
    const copies = Array.from({ length: Math.min(25, 200 - first) }, (_, index) => first + index);
    await Promise.all(
      copies.map((copy) =>
        api.send('PUT', `${FS}/tmp/crowd/${copy}`, { request: 'copy', from: '/tmp/crowd/0', recursive: true }),
      ),
    );
  }
  for (let user = 0; user < SESSIONS / SESSIONS_PER_USER; user++) {
    await api.send('POST', '/sandbox/v1/users', { userid: `U${user}`, password: 'secret' });
    const start = () =>
      api.send('PUT', TSO, { tsoCmd: 'TIME', cmdState: 'stateful' }, { Authorization: basic(`U${user}`, 'secret') });
    await Promise.all(Array.from({ length: SESSIONS_PER_USER }, start));
  }
}

export const growthCases = {
  async transfer(scene) {
    const file = writeLines(scene.path(), Math.floor((1024 * MIB) / 50));
    const rows = [];
    for (const mode of ['embedded', 'cluster']) {
      const { api, pids, stop } = await scene[mode]();
      const memory = await memoryDuring(pids, () =>
        api.upload(file, '/tmp/huge').then(() => api.download('/tmp/huge')),
      );
      const ours = Math.max(...memory.map(({ before, peak }) => peak - before));
      rows.push({ name: `Memory that 1 GiB up and down adds to a process, ${mode}`, ours, unit: 'MiB', atMost: 100 });
      await stop();
    }
    return rows;
  },

  async 'large-sort'(scene) {
    const { url, api, pids } = await scene.embedded();
    await api.upload(writeLines(scene.path(), 1_000_000), '/tmp/small');
    await api.upload(writeLines(scene.path(), 10_000_000), '/tmp/large');
    const sort = (name) => seconds(() => api.zfile(`sort -o /tmp/sorted /tmp/${name}`));
    let times;
    const [{ peak }] = await memoryDuring(
      pids,
      async () =>
        (times = await sideBySide(
          () => sort('large'),
          () => sort('small'),
        )),
    );

    const path = await api.smallFile();
    const p99 = async () =>
      (
        await wrk(url + path, {
          headers: SIGNED_IN,
          connections: 4,
          duration: Math.max(1, Math.floor(times.ours * 0.8)),
        })
      ).p99;
    const [idle, busy] = [[], []];
    await p99();
    for (let round = 0; round < 3; round++) {
      idle.push(await p99());
      busy.push((await Promise.all([p99(), sort('large')]))[0]);
    }
    return [
      { name: 'Sort of 500 MB / of 50 MB', ...times, unit: 's', atMost: 13 },
      { name: 'Peak memory while sorting 500 MB', ours: peak, unit: 'MiB', atMost: 512 },
      {
        name: '99th percentile of small reads during that sort / idle',
        ours: median(busy),
        baseline: median(idle),
        unit: 'ms',
        atMost: 5,
      },
    ];
  },

  async crowded(scene) {
    // 2,000 is the host's own ceiling, so the sessions that are timed take the last places: the crowd leaves them 40.
    const [full, empty] = [await scene.embedded(), await scene.embedded()];
    await crowd(full.api);
    const { sessions } = JSON.parse(await full.api.send('GET', '/sandbox/v1/tso/sessions?userid=U0'));
    for (const { asid } of sessions) await full.api.send('DELETE', `/sandbox/v1/tso/sessions/${asid}`);
    const reads = await Promise.all(
      [full, empty].map(async ({ url, api }) => rate(url + (await api.smallFile()), { headers: SIGNED_IN })),
    );
    const starts = [full, empty].map(({ url }) =>
      rate(url + TSO, { method: 'PUT', headers: { ...SIGNED_IN, ...JSON_BODY }, body: '{"tsoCmd":"TIME"}' }),
    );
    return [
      {
        name: 'Read among 100,000 files and 2,000 sessions / on an empty system',
        ...(await sideBySide(...reads)),
        unit: 'req/s',
        atLeast: 0.8,
      },
      {
        name: 'Session start there / on an empty system',
        ...(await sideBySide(...starts)),
        unit: 'req/s',
        atLeast: 0.8,
      },
    ];
  },
};
