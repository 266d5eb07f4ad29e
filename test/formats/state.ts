import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { eventually, ROOT } from '../support';

export const FIXTURES = join(ROOT, 'test/fixtures');

const FS = '/zosmf/restfiles/fs/u/alice';
const DS = '/zosmf/restfiles/ds';
const LARGE = Buffer.from('a line that makes this file a blob\n'.repeat(1000));

/** One of each thing that users store. What this made for a released format is kept in test/fixtures. */
export async function populate(sandbox) {
  const alice = await sandbox.addUser({ userid: 'ALICE', password: 'fixture', groups: ['DEV'] });
  await sandbox.addUser({ userid: 'BOB', password: 'fixture' });
  await alice.writeFile('/u/alice/note.txt', 'café\n');
  await alice.writeFile('/u/alice/large.bin', LARGE);
  await alice.zfile(
    'chmod 600 note.txt; mkdir sub; ln -s ../note.txt sub/link; ln large.bin sub/twin; echo one >> log; echo two >> log',
  );
  await alice.put(`${FS}/note.txt`, { json: { request: 'chtag', action: 'set', type: 'text', codeset: 'IBM-1047' } });
  await alice.put(`${FS}/note.txt`, { json: { request: 'setfacl', modify: 'user:BOB:r--' } });
  await alice.put(`${FS}/other.txt`, { body: 'on SY2\n', headers: { 'X-IBM-Target-System': 'SY2' } });
  await alice.post(`${DS}/ALICE.LIB`, { json: { dsorg: 'PO', recfm: 'FB', lrecl: 80, primary: 1, dirblk: 5 } });
  await alice.put(`${DS}/ALICE.LIB(MEMBER)`, { body: 'FIXED\n' });
  await alice.post(`${DS}/ALICE.VARIED`, { json: { dsorg: 'PS', recfm: 'VB', lrecl: 255, primary: 1 } });
  await alice.put(`${DS}/ALICE.VARIED`, { body: 'short\nsomewhat longer\n' });
  await sandbox.admin.post('/sandbox/v1/snapshots', { json: { name: 'kept' } });
  const { headers } = await alice.post('/zfile/v1/commands', { json: { command: 'cat log', async: true } });
  await eventually(async () => (await alice.get(headers.location)).json.status === 'done');
}

export async function expectPopulated(sandbox) {
  const [alice, bob] = [sandbox.as('ALICE', 'fixture'), sandbox.as('BOB', 'fixture')];
  expect(await alice.readBytes('/u/alice/note.txt')).toEqual(Buffer.from('8381865115', 'hex'));
  expect(await bob.readText('/u/alice/sub/link')).toBe('café\n');
  const { bytes, headers } = await alice.get(`${FS}/sub/twin`, { headers: { 'X-IBM-Data-Type': 'binary' } });
  expect([bytes.equals(LARGE), headers.etag]).toEqual([
    true,
    createHash('sha256').update(LARGE).digest('hex').slice(0, 32).toUpperCase(),
  ]);
  const [item] = (await alice.get('/zosmf/restfiles/fs?path=/u/alice/note.txt')).json.items;
  expect(item).toMatchObject({ mode: expect.stringMatching(/^-rw-------/), user: 'ALICE', group: 'DEV' });
  const tag = await alice.put(`${FS}/note.txt`, { json: { request: 'chtag', action: 'list' } });
  expect(tag.json.stdout).toEqual(['t IBM-1047    T=on  /u/alice/note.txt']);
  expect((await alice.zfile('echo three >> log; cat log')).stdout).toBe('one\ntwo\nthree\n');
  expect((await alice.get(`${FS}/other.txt`, { headers: { 'X-IBM-Target-System': 'SY2' } })).text).toBe('on SY2\n');
  expect((await alice.get(`${DS}/ALICE.LIB(MEMBER)`)).text).toBe('FIXED\n');
  expect((await alice.get(`${DS}/ALICE.VARIED`)).text).toBe('short\nsomewhat longer\n');
}
