import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { FS, SIGNED_IN, SMALL_TEXT, TSO } from '../support/api.mjs';
import { rate, sideBySide } from '../support/measure.mjs';
import { REDIS_URL } from '../support/scene.mjs';

const REQUESTS = 200;

async function redisCpuSeconds(redis) {
  const [, system, user] = /used_cpu_sys:([\d.]+)\s+used_cpu_user:([\d.]+)/.exec(await redis.info('cpu'));
  return Number(system) + Number(user);
}

async function commonRoutes(api) {
  const file = await api.smallFile();
  const stateful = { tsoCmd: 'TIME', cmdState: 'stateful' };
  const { servletKey } = JSON.parse(await api.send('PUT', TSO, stateful));
  return {
    'file read': () => api.send('GET', file),
    'file write': () => api.send('PUT', file, SMALL_TEXT),
    'directory list': () => api.send('GET', `${FS}?path=/etc`),
    'stateless TSO command': () => api.send('PUT', TSO, { tsoCmd: 'TIME' }),
    'stateful TSO command': () => api.send('PUT', TSO, { ...stateful, servletKey }),
    'ZFILE cat': () => api.zfile('cat /etc/hello.txt'),
  };
}

export const clusterCases = {
  async 'cluster-get'(scene) {
    const { url, api } = await scene.cluster();
    const proxy = await scene.baseline('proxy', (await scene.baseline('memory')).port);
    const result = await sideBySide(rate(url + (await api.smallFile()), { headers: SIGNED_IN }), rate(`${proxy.url}/`));
    return [
      {
        name: '4 KiB text GET, cluster / bare proxy before Express from memory',
        ...result,
        unit: 'req/s',
        atLeast: 0.5,
      },
    ];
  },

  /** One request at a time, so that each command that Redis sees from a client is a round trip of its own. */
  async redis(scene) {
    const { api, namespace } = await scene.cluster();
    const redis = new Redis(REDIS_URL);
    const repeat = async (request) => {
      for (let count = 0; count < REQUESTS; count++) await request();
    };
    const rows = [];
    for (const [route, request] of Object.entries(await commonRoutes(api))) {
      await repeat(request);
      const cpuBefore = await redisCpuSeconds(redis);
      await repeat(request);
      const microseconds = (((await redisCpuSeconds(redis)) - cpuBefore) / REQUESTS) * 1e6;

      let commands = 0;
      const monitor = await redis.monitor();
      monitor.on(
        'monitor',
        (_time, args, source) => (commands += source !== 'lua' && args.some((arg) => arg.startsWith(`${namespace}:`))),
      );
      await repeat(request);
      await sleep(100);
      monitor.disconnect();
      rows.push({
        name: `Redis round trips for a ${route}, at ${Math.round(microseconds)} µs of Redis CPU`,
        ours: Math.round(commands / REQUESTS),
        unit: '',
      });
    }
    redis.disconnect();
    return rows;
  },
};
