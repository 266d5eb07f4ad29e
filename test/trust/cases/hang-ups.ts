import { once } from 'node:events';
import { readdirSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../../support';
import { requestOf, ROUTES } from '../routes';
import { BINARY, DS, FS, head, openSocket, peopleOf, succeed } from '../support';

const LARGE = Buffer.alloc(8_000_000, 'a line of some length\n');
const TARGETS = [`${FS}/tmp/large`, `${DS}/IBMUSER.LARGE`];
const SNAPSHOT_FILE = '/sandbox/v1/snapshots/large/file';

export function hangUps(sandbox) {
  const blobs = () => join(sandbox.dataDir, 'blobs');
  const partialBlobs = () => readdirSync(blobs(), { recursive: true }).filter((name) => name.endsWith('.partial'));
  const descriptors = () =>
    Object.values(sandbox.processes)
      .flat()
      .flatMap(({ child }) =>
        readdirSync(`/proc/${child.pid}/fd`).map((fd) => readlinkSync(`/proc/${child.pid}/fd/${fd}`)),
      );
  const countSockets = () => descriptors().filter((target) => target.startsWith('socket:')).length;
  const etags = () =>
    Promise.all(TARGETS.map(async (path) => (await sandbox.admin.request('HEAD', path)).headers.etag));

  let socketsBefore;
  beforeAll(async () => {
    await succeed(sandbox.admin.post(TARGETS[1], { json: { dsorg: 'PS', recfm: 'VB', lrecl: 255 } }));
    for (const path of TARGETS) await succeed(sandbox.admin.put(path, { body: LARGE.subarray(0, 6_000_000) }));
    await succeed(sandbox.admin.post('/sandbox/v1/snapshots', { json: { name: 'large' } }));
  });
  afterAll(() => succeed(sandbox.admin.post('/sandbox/v1/reset')));
  beforeEach(async () => (socketsBefore = await eventually(countSockets)));
  afterEach(() =>
    eventually(() => {
      expect(partialBlobs()).toEqual([]);
      expect(descriptors().filter((target) => target.startsWith(blobs()))).toEqual([]);
      // A few connections are kept for the next request, and each has two ends.
      expect(countSockets()).toBeLessThanOrEqual(socketsBefore + 12);
    }),
  );

  test('in the middle of a large upload changes nothing', async () => {
    const before = await etags();
    const exported = (await sandbox.admin.get(SNAPSHOT_FILE)).bytes;
    const uploads = [...TARGETS.map((path) => [path, LARGE]), [`${SNAPSHOT_FILE}?replace=true`, exported]];
    for (const [path, body] of uploads) {
      for (const ending of ['end', 'resetAndDestroy']) {
        const socket = await openSocket(sandbox);
        socket.write(head(sandbox.admin, 'PUT', path, { 'Content-Length': body.length }));
        await new Promise((resolve) => socket.write(body.subarray(0, 2_000_000), resolve));
        await eventually(() => partialBlobs().length > 0);
        socket.resume()[ending]();
        await eventually(() => partialBlobs().length === 0);
      }
    }
    expect(await etags()).toEqual(before);
  });

  test('before or during a large download leaves no file open', async () => {
    const forms = [{}, BINARY, { 'Accept-Encoding': 'gzip' }, { 'Content-Type': 'text/plain; charset=UTF-8' }];
    const downloads = TARGETS.flatMap((path) => [
      ...forms.map((headers) => [path, headers]),
      [`${path}?research=l.ne&maxreturnsize=200000`],
    ]);
    for (const [path, headers] of [...downloads, [SNAPSHOT_FILE]]) {
      for (const waits of [false, true]) {
        const socket = await openSocket(sandbox);
        await new Promise((resolve) => socket.write(head(sandbox.admin, 'GET', path, headers), resolve));
        if (waits) expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 200 /);
        socket.destroy();
      }
    }
  });

  test('inside the head or the body of a request to any route, or just after it, leaves nothing open', async () => {
    for (const row of ROUTES) {
      const { method, path, json, body = JSON.stringify(json) ?? '', user } = await requestOf(row, peopleOf(sandbox));
      const whole = Buffer.concat(
        [head(user, method, path, { 'Content-Length': body.length }), body].map((part) => Buffer.from(part)),
      );
      for (const length of [40, whole.length - 1, whole.length]) {
        const socket = await openSocket(sandbox);
        await once(socket.resume().end(whole.subarray(0, length)), 'close');
      }
    }
    expect((await sandbox.admin.get('/readyz')).status).toBe(200);
  });
}
