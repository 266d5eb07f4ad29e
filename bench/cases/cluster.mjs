import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { FS, SIGNED_IN, SMALL_TEXT, TSO } from '../support/api.mjs';
import { rate, sideBySide } from '../support/measure.mjs';
import { REDIS_URL } from '../support/scene.mjs';

const CLIENTS = 32;
const REQUESTS = 200;

async function redisCpuSeconds(redis) {
  const [, system, user] = /used_cpu_sys:([\d.]+)\s+used_cpu_user:([\d.]+)/.exec(await redis.info('cpu'));
  return Number(system) + Number(user);
}

/** One client's requests, on a file and a session of its own. */
async function commonRoutes(api, client) {
  const [shared, own] = [await api.smallFile(), `${FS}/tmp/client-${client}`];
  const stateful = { tsoCmd: 'TIME', cmdState: 'stateful' };
  const { servletKey } = JSON.parse(await api.send('PUT', TSO, stateful));
  return {
    'file read': () => api.send('GET', shared),
    'file write': () => api.send('PUT', own, SMALL_TEXT),
    'directory list': () => api.send('GET', `${FS}?path=/etc`),
    'stateless TSO command': () => api.send('PUT', TSO, { tsoCmd: 'TIME' }),
    'stateful TSO command': () => api.send('PUT', TSO, { ...stateful, servletKey }),
    'ZFILE cat': () => api.zfile('cat /etc/hello.txt'),
  };
}

async function repeat(request) {
  for (let count = 0; count < REQUESTS; count++) await request();
}

/** One request at a time, so that each command that Redis sees from a client is a round trip of its own. */
async function roundTrips(redis, namespace, request) {
  let commands = 0;
  const monitor = await redis.monitor();
  monitor.on('monitor', (_time, args, source) => {
    if (source !== 'lua' && args.some((arg) => arg.startsWith(`${namespace}:`))) commands++;
  });
  await repeat(request);
  await sleep(100);
  monitor.disconnect();
  return Math.round(commands / REQUESTS);
}

/** How many requests a second would keep Redis's one core busy. */
async function ceiling(redis, requests) {
  const cpuBefore = await redisCpuSeconds(redis);
  await Promise.all(requests.map(repeat));
  return (requests.length * REQUESTS) / ((await redisCpuSeconds(redis)) - cpuBefore);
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

  async redis(scene) {
    const { api, namespace } = await scene.cluster();
    const clients = [];
    for (let client = 0; client < CLIENTS; client++) clients.push(await commonRoutes(api, client));
    const redis = new Redis(REDIS_URL);
    const rows = [];
    for (const route of Object.keys(clients[0])) {
      const requests = clients.map((routes) => routes[route]);
      const perSecond = await ceiling(redis, requests);
      rows.push(
        { name: `Redis round trips for a ${route}`, ours: await roundTrips(redis, namespace, requests[0]), unit: '' },
        { name: `Redis's ceiling for a ${route}`, ours: perSecond, unit: 'req/s' },
      );
    }
    redis.disconnect();
    return rows;
  },
};
