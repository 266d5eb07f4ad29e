import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import http from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { basic, eventually, inBothModes, send } from '../support';

const MIB = 1024 * 1024;
const BINARY = { 'X-IBM-Data-Type': 'binary' };

inBothModes({ config: { limits: { orphanSeconds: 2 } } }, (sandbox) => {
  const blobFiles = () =>
    readdirSync(join(sandbox.dataDir, 'blobs'), { recursive: true }).filter((name) => name.includes('/'));
  const front = () => (sandbox.processes.zsandbox ?? sandbox.processes.gateway)[0];
  const storer = () => (sandbox.processes.zsandbox ?? sandbox.processes.restfiles)[0];

  test('orphans are swept, but not what a snapshot or a reader holds', async () => {
    const { admin } = sandbox;
    const before = blobFiles().length;
    const [kept, beingRead] = [randomBytes(MIB), randomBytes(40 * MIB)];
    await admin.writeFile('/tmp/file', kept);
    await admin.post('/sandbox/v1/snapshots', { json: { name: 'holder' } });
    await admin.writeFile('/tmp/file', beingRead);
    const request = http.get(`${sandbox.httpUrl}/zosmf/restfiles/fs/tmp/file`, {
      headers: { ...BINARY, Authorization: basic('IBMUSER', 'SYS1') },
    });
    const [stalledDownload] = await once(request, 'response');
    await admin.writeFile('/tmp/file', 'small');

    await eventually(() => blobFiles().length === before + 1);
    expect((await buffer(stalledDownload)).equals(beingRead)).toBe(true);
    await admin.post('/sandbox/v1/snapshots/holder/restore');
    expect((await admin.readBytes('/tmp/file')).equals(kept)).toBe(true);
  });

  test('SIGTERM lets an upload finish, takes no new connection, and exits with 0', async () => {
    const half = randomBytes(MIB);
    let exited;
    async function* slowly() {
      yield half;
      await eventually(() => blobFiles().some((name) => name.endsWith('.partial')));
      exited = Promise.all([...new Set([front(), storer()])].map((server) => server.kill('SIGTERM')));
      await eventually(() =>
        send(sandbox.url, 'GET', '/healthz').then(
          () => false,
          () => true,
        ),
      );
      yield half;
    }
    expect(
      (await sandbox.admin.put('/zosmf/restfiles/fs/tmp/drained', { headers: BINARY, body: slowly() })).status,
    ).toBe(201);
    expect(new Set(await exited)).toEqual(new Set([0]));
    await sandbox.start();
    expect((await sandbox.admin.readBytes('/tmp/drained')).equals(Buffer.concat([half, half]))).toBe(true);
  });

  test('a disk that takes no more fails the write, keeps the old content and leaves no partial file', async () => {
    // A cap on file size fails a write as a full disk does, and needs no privilege.
    const server = storer();
    await server.kill('SIGTERM');
    Object.assign(server, {
      program: 'sh',
      args: ['-c', 'ulimit -f 16384 && exec "$@"', 'sh', server.program, ...server.args],
    });
    await sandbox.start();
    await sandbox.admin.writeFile('/tmp/precious', 'old\n');
    const refused = await sandbox.admin.put('/zosmf/restfiles/fs/tmp/precious', {
      headers: BINARY,
      body: Buffer.alloc(20 * MIB),
    });
    expect([refused.status, refused.text]).toEqual([500, expect.stringContaining('EDC5133I No space left on device.')]);
    expect(await sandbox.admin.readText('/tmp/precious')).toBe('old\n');
    expect(blobFiles().filter((name) => name.endsWith('.partial'))).toEqual([]);
  });
});
