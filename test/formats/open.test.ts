import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { FORMAT_VERSION } from '@zsandbox/platform/runtime';
import { MODES, REDIS_URL, Sandbox } from '../support';
import { expectPopulated, FIXTURES } from './state';

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);

async function loadRedis(namespace, file) {
  const { values, order } = JSON.parse(readFileSync(file, 'utf8'));
  const redis = new Redis(REDIS_URL);
  await redis.hset(`${namespace}:values`, values);
  await redis.zadd(`${namespace}:order`, ...order.flatMap((key) => [0, key]));
  redis.disconnect();
}

describe.each(VERSIONS.flatMap((version) => MODES.map((mode) => [version, mode])))('format %i, %s', (version, mode) => {
  const fixture = (name) => join(FIXTURES, `format-${version}`, name);
  const sandbox = new Sandbox(mode);
  beforeAll(async () => {
    await sandbox.layOut();
    mkdirSync(sandbox.dataDir);
    execFileSync('tar', ['-xzf', fixture(`${mode}.tar.gz`), '-C', sandbox.dataDir]);
    if (mode === 'cluster') await loadRedis(sandbox.namespace, fixture('redis.json'));
    await sandbox.start();
  });
  afterAll(() => sandbox.stop());

  test('the stored state opens whole, with the snapshot kept in it', async () => {
    await expectPopulated(sandbox);
    expect((await sandbox.admin.post('/sandbox/v1/snapshots/kept/restore')).status).toBe(200);
    await expectPopulated(sandbox);
  });

  test('the snapshot file is imported whole', async () => {
    const { admin } = sandbox;
    await admin.post('/sandbox/v1/reset');
    expect((await sandbox.as('ALICE', 'fixture').get('/zosmf/info')).status).toBe(401);
    await admin.put('/sandbox/v1/snapshots/imported/file', { body: readFileSync(fixture('snapshot.zsnap')) });
    expect((await admin.post('/sandbox/v1/snapshots/imported/restore')).status).toBe(200);
    await expectPopulated(sandbox);
  });
});
