// Records the fixtures of a new format version: npx jest --testMatch '**/record.check.ts'. It never replaces any.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { FORMAT_VERSION } from '@zsandbox/platform/runtime';
import { REDIS_URL, useSandbox } from '../support';
import { expectPopulated, FIXTURES, populate } from './state';

const folder = join(FIXTURES, `format-${FORMAT_VERSION}`);
const [embedded, cluster] = [useSandbox('embedded'), useSandbox('cluster')];

function pack({ dataDir }, name) {
  execFileSync('tar', ['-czf', join(folder, name), '-C', dataDir, '--exclude=tls', '--exclude=lock.mdb', '.']);
}

test('records a data directory, a Redis namespace and a snapshot', async () => {
  mkdirSync(folder);
  await Promise.all([populate(embedded), populate(cluster)]);
  writeFileSync(join(folder, 'snapshot.zsnap'), (await embedded.admin.get('/sandbox/v1/snapshots/kept/file')).bytes);
  await Promise.all([embedded.kill('SIGTERM'), cluster.kill('SIGTERM')]);
  pack(embedded, 'embedded.tar.gz');
  pack(cluster, 'cluster.tar.gz');
  const redis = new Redis(REDIS_URL);
  const keys = {
    values: await redis.hgetall(`${cluster.namespace}:values`),
    order: await redis.zrange(`${cluster.namespace}:order`, 0, -1),
  };
  redis.disconnect();
  writeFileSync(join(folder, 'redis.json'), JSON.stringify(keys));
  await expectPopulated(await embedded.start());
});
