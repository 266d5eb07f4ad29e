import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describeCluster, eventually, MODES, Sandbox, send } from '../support';
import { addGateway, API, call, directoryWith } from './support';

const FS = '/zosmf/restfiles/fs';
const DS = '/zosmf/restfiles/ds';
const seed = directoryWith({
  'files/u/alice/notes.txt': 'seeded\r\n',
  'files/srv/shared.txt': 'for all\n',
  'files/srv/app/conf/app.conf': 'seeded\n',
  'files/tmp/motd': 'seeded\n',
  'datasets/ALICE.JCL/build.jcl': '//BUILD JOB\n',
});
const options = {
  env: { ZSANDBOX_SEED: seed },
  config: {
    users: ['alice', 'bob'].map((userid) => ({ userid, password: 'secret' })),
    seed: { fileRules: [{ match: '/srv/app*', owner: 'alice', directoryMode: '777' }] },
    limits: { orphanSeconds: 3 },
    zfile: { queueThresholdBytes: 1000 },
  },
};
const sandboxes = MODES.map((mode) => new Sandbox(mode, options));
beforeAll(() => Promise.all(sandboxes.map((each) => (each.mode === 'cluster' ? addGateway(each) : each.start()))));
afterAll(() => Promise.all(sandboxes.map((each) => each.stop())));

const status = async (user, path) => (await user.get(path)).status;
const listing = async (user, path) => (await user.get(`${FS}?path=${path}`)).json.items;
const sessionsOf = async (user) => (await call(user, 'GET', '/tso/sessions')).sessions;
const utility = async (user, path, json) => expect((await user.put(FS + path, { json })).status).toBe(200);
const exported = async (admin, name) => (await admin.get(`${API}/snapshots/${name}/file`)).bytes;

describe.each(sandboxes)('$mode', (sandbox) => {
  let admin, alice, bob;
  beforeAll(() => {
    [admin, alice, bob] = [sandbox.admin, sandbox.as('alice', 'secret'), sandbox.as('bob', 'secret')];
  });
  afterEach(() => call(admin, 'POST', '/reset'));

  test('the seed is applied once however many gateways start together, and a restart keeps what users changed', async () => {
    await eventually(() => sandbox.output.includes('seed applied'));
    expect(await alice.readText('/u/alice/notes.txt')).toBe('seeded\n');
    expect((await alice.get(`${DS}/ALICE.JCL(BUILD)`)).text).toBe('//BUILD JOB\n');
    await alice.writeFile('/u/alice/notes.txt', 'mine\n');
    await (sandbox.processes.gateway ?? sandbox.processes.zsandbox)[0].kill();
    await sandbox.start();
    expect(sandbox.output.match(/seed applied/g)).toHaveLength(1);
    expect(await alice.readText('/u/alice/notes.txt')).toBe('mine\n');
  });

  test('a reset brings back the seeded state and the real time, and keeps tokens and snapshots', async () => {
    const carol = await sandbox.addUser({ userid: 'CAROL' });
    const { token } = await call(alice, 'POST', '/tokens');
    await alice.writeFile('/u/alice/notes.txt', 'mine\n');
    await alice.tso('TIME', { cmdState: 'stateful' });
    await call(admin, 'POST', '/snapshots', { name: 'kept' });
    await call(admin, 'POST', '/clock', { frozen: true, advanceSeconds: 300 });
    await call(admin, 'POST', '/faults', { drop: true });

    expect(await call(admin, 'POST', '/reset', {})).toEqual({ reset: 'everything' });
    expect(await alice.readText('/u/alice/notes.txt')).toBe('seeded\n');
    expect([await status(carol, `${API}/whoami`), await sessionsOf(admin)]).toEqual([401, []]);
    const clock = await send(sandbox.httpUrl, 'GET', `${API}/clock`, { headers: { Authorization: `Bearer ${token}` } });
    expect([clock.json.frozen, Date.parse(clock.json.now) <= Date.now()]).toEqual([false, true]);
    await call(admin, 'DELETE', '/snapshots/kept');
  });

  test.each(['/reset', '/snapshots/calm/restore'])('%s ends the TSO/E requests that wait', async (path) => {
    await call(admin, 'POST', '/snapshots', { name: 'calm' });
    // Left alone, they would answer 200 after 5 seconds of silence.
    const answers = ['stateless', 'stateful'].map((cmdState) =>
      alice.put('/zosmf/tsoApp/v1/tso', { json: { tsoCmd: 'SLEEP 300', cmdState } }),
    );
    await eventually(async () => (await sessionsOf(alice)).length === 2);
    await call(admin, 'POST', path);
    expect((await Promise.all(answers)).map(({ json }) => json.reasonCode)).toEqual([30, 30]);
    await call(admin, 'DELETE', '/snapshots/calm');
  });

  test.each(['/reset', '/snapshots/calm/restore'])('%s ends the ZFILE commands that run', async (path) => {
    await call(admin, 'POST', '/snapshots', { name: 'calm' });
    await alice.writeFile('/u/alice/large', 'x'.repeat(2000));
    // The second names a large input, so it goes through the queue. Left alone, both would answer 202.
    const answers = ['echo > direct; perl -e "1 while 1"', 'cat large > queued; perl -e "1 while 1"'].map((command) =>
      alice.post('/zfile/v1/commands', { json: { command, maxWaitTime: 8 } }),
    );
    for (const name of ['direct', 'queued']) {
      await eventually(async () => (await status(alice, `${FS}/u/alice/${name}`)) === 200);
    }
    await call(admin, 'POST', path);
    expect((await Promise.all(answers)).map(({ json }) => json.stderr)).toEqual([
      expect.stringMatching(/^ZFILE: stopped, because the sandbox was reset/),
      expect.stringMatching(/^ZFILE: job \w+: The sandbox was reset/),
    ]);
    await call(admin, 'DELETE', '/snapshots/calm');
  });

  test('a seed that has gone bad fails a reset by name, and nothing changes', async () => {
    await alice.writeFile('/u/alice/notes.txt', 'mine\n');
    directoryWith({ 'files/u/alice/latin.txt': Buffer.from('caf\xe9\n', 'latin1') }, seed);
    const answers = [await admin.post(`${API}/reset`), await alice.post(`${API}/reset`, { json: { userid: 'ALICE' } })];
    rmSync(join(seed, 'files/u/alice/latin.txt'));
    for (const answer of answers)
      expect([answer.status, answer.json.message]).toEqual([409, expect.stringMatching(/latin\.txt: it is not UTF-8/)]);
    expect(await alice.readText('/u/alice/notes.txt')).toBe('mine\n');
  });

  test("a user's reset covers their files, data sets, sessions, jobs and shell, and nobody else's", async () => {
    const dirty = async (user) => {
      for (const path of [`${user.home}/notes.txt`, `${user.home}/new`, `/tmp/${user.userid}`])
        await user.writeFile(path, 'mine\n');
      await user.put(`${FS}${user.home}/new`, { body: 'x', headers: { 'X-IBM-Target-System': 'SY2' } });
      await user.post(`${DS}/${user.userid.toUpperCase()}.NEW`, { json: { dsorg: 'PS' } });
      await user.tso('TIME', { cmdState: 'stateful' });
      await user.zfile('cd /tmp');
    };
    const traces = async (user) => [
      await user.readText(`${user.home}/notes.txt`),
      await status(user, `${FS}${user.home}/new`),
      (await user.get(`${FS}${user.home}/new`, { headers: { 'X-IBM-Target-System': 'SY2' } })).status,
      await status(user, `${FS}/tmp/${user.userid}`),
      await status(user, `${DS}/${user.userid.toUpperCase()}.NEW`),
      (await sessionsOf(user)).length,
      (await user.zfile('pwd')).stdout,
    ];
    await Promise.all([alice, bob].map(dirty));
    await alice.delete(`${DS}/ALICE.JCL(BUILD)`);
    await bob.tso("ALLOC FI(HELD) DA('ALICE.JCL') OLD", { cmdState: 'stateful' });
    await alice.zfile('ln -s /u/bob /u/alice/link');
    await alice.writeFile('/u/alice/loop.pl', '1 while 1;\n');
    const job = await alice.zfile('perl /u/alice/loop.pl', { async: true });

    for (const json of [{}, { userid: 'BOB' }]) expect((await alice.post(`${API}/reset`, { json })).status).toBe(403);
    expect(await call(alice, 'POST', '/reset', { userid: 'Alice' })).toEqual({ reset: 'user', userid: 'ALICE' });
    expect(await traces(alice)).toEqual(['seeded\n', 404, 404, 404, 404, 0, '/u/alice\n']);
    expect(await traces(bob)).toEqual(['mine\n', 200, 200, 200, 200, 2, '/tmp\n']);
    expect((await alice.get(`${DS}/ALICE.JCL(BUILD)`)).text).toBe('//BUILD JOB\n');
    expect((await alice.get(`/zfile/v1/jobs/${job.id}`)).json.status).toBe('cancelled');
    expect((await listing(alice, '/u/alice')).map(({ name, user, mode }) => [name, user, mode])).toEqual([
      ['.', 'ALICE', 'drwxr-xr-x'],
      ['..', 'IBMUSER', 'drwxr-xr-x'],
      ['notes.txt', 'ALICE', '-rw-r--r--'],
    ]);
    expect(await status(admin, `${FS}?path=/.reset`)).toBe(404);
  });

  test("a user's reset reaches what they own outside the homes, and leaves what others keep there", async () => {
    await bob.zfile('mkdir /tmp/drop /u/bob/in; chmod 777 /tmp/drop /u/bob/in');
    await alice.zfile('mkdir /tmp/drop/deep; rm -r /srv/app/conf; ln -s /u/bob /srv/app/conf');
    for (const path of ['/tmp/drop/deep/a', '/srv/app/a', '/u/bob/in/a']) await alice.writeFile(path, 'hers\n');
    await bob.writeFile('/srv/app/b', 'his\n');
    await admin.writeFile('/tmp/motd', 'changed\n');
    const found = async (...paths) => Promise.all(paths.map((path) => status(admin, `${FS}?path=${path}`)));
    expect(await found('/tmp/drop/deep/a', '/srv/app/a', '/srv/app/conf/in')).toEqual([200, 200, 200]);

    await call(alice, 'POST', '/reset', { userid: 'ALICE' });
    expect(await found('/tmp/drop/deep', '/srv/app/a', '/srv/app/conf/in')).toEqual([404, 404, 404]);
    expect(await found('/tmp/drop', '/srv/app/b', '/u/bob/in/a')).toEqual([200, 200, 200]);
    expect(await admin.readText('/srv/app/conf/app.conf')).toBe('seeded\n');

    await call(admin, 'POST', '/reset', { userid: 'IBMUSER' });
    expect(await admin.readText('/tmp/motd')).toBe('seeded\n');
    expect(await found('/etc/hello.txt', '/srv/shared.txt', '/tmp/drop')).toEqual([200, 200, 200]);
  });

  test("whoever is given a deleted user's id sees neither their requests nor their jobs", async () => {
    const first = await sandbox.addUser({ userid: 'CAROL' });
    const job = await first.zfile('echo private', { async: true });
    await call(admin, 'DELETE', '/users/carol');
    const second = await sandbox.addUser({ userid: 'CAROL' });
    expect(await status(second, `/zfile/v1/jobs/${job.id}`)).toBe(404);
    const methods = async (user) =>
      (await call(user, 'GET', '/journal?userid=CAROL&path=zfile')).entries.map(({ method }) => method);
    expect([await methods(second), await methods(admin)]).toEqual([['GET'], ['GET', 'POST']]);
  });

  test("an added user's token follows their account through restores, and fits no later one with its UID", async () => {
    const first = await sandbox.addUser({ userid: 'CAROL' });
    const headers = { Authorization: `Bearer ${(await call(first, 'POST', '/tokens')).token}` };
    const whoami = () => send(sandbox.httpUrl, 'GET', `${API}/whoami`, { headers });
    const { uid } = (await whoami()).json;
    await call(admin, 'POST', '/snapshots', { name: 'first' });
    await call(admin, 'POST', '/reset');
    expect(await call(await sandbox.addUser({ userid: 'CAROL' }), 'GET', '/whoami')).toMatchObject({ uid });
    expect((await whoami()).status).toBe(401);
    await call(admin, 'POST', '/snapshots/first/restore');
    expect((await whoami()).status).toBe(200);
    await call(admin, 'DELETE', '/snapshots/first');
  });

  test('a user whose clients are busy is deleted with all their sessions', async () => {
    await alice.zfile(`touch ${Array.from({ length: 100 }, (_, index) => `f${index}`).join(' ')}`);
    const start = () => alice.put('/zosmf/tsoApp/v1/tso', { json: { tsoCmd: 'TIME', cmdState: 'stateful' } });
    const deletion = call(admin, 'DELETE', '/users/alice');
    while ((await start()).status !== 401);
    await deletion;
    expect(await sessionsOf(admin)).toEqual([]);
  });

  test('a deleted user is gone with all they had, and IBMUSER stays', async () => {
    await alice.tso('TIME', { cmdState: 'stateful' });
    await call(admin, 'DELETE', '/users/alice');
    expect((await call(admin, 'GET', '/users')).users.map(({ userid }) => userid)).toEqual(['BOB', 'IBMUSER']);
    expect(await status(alice, `${API}/whoami`)).toBe(401);
    expect([await status(admin, `${FS}?path=/u/alice`), await status(admin, `${DS}/ALICE.JCL(BUILD)`)]).toEqual([
      404, 404,
    ]);
    expect(await sessionsOf(admin)).toEqual([]);
    expect((await admin.delete(`${API}/users/alice`)).status).toBe(404);
    expect((await admin.delete(`${API}/users/ibmuser`)).status).toBe(409);
  });

  test("a restore keeps IBMUSER's present password, and a reset returns it to the issued one", async () => {
    await call(admin, 'POST', '/snapshots', { name: 'old' });
    const json = { userID: 'IBMUSER', oldPwd: 'SYS1', newPwd: 'changed' };
    await admin.put('/zosmf/services/authenticate', { json });
    const changed = sandbox.as('IBMUSER', 'changed');
    await call(changed, 'POST', '/snapshots/old/restore');
    expect(await status(admin, `${API}/whoami`)).toBe(401);
    await call(changed, 'POST', '/reset');
    await call(admin, 'DELETE', '/snapshots/old');
  });

  test('a snapshot taken among writes shows one instant', async () => {
    // The writer keeps "a" equal to "z" or one ahead of it.
    let [round, writing] = [0, true];
    const write = async () => {
      round++;
      for (const name of ['a', 'z']) await bob.writeFile(`/u/bob/${name}`, `${round}`);
    };
    await write();
    const writer = (async () => {
      while (writing) await write();
    })();
    const names = ['one', 'two', 'three'];
    for (const name of names) await call(admin, 'POST', '/snapshots', { name });
    writing = false;
    await writer;
    for (const name of names) {
      await call(admin, 'POST', `/snapshots/${name}/restore`);
      expect([0, 1]).toContain((await bob.readText('/u/bob/a')) - (await bob.readText('/u/bob/z')));
      await call(admin, 'DELETE', `/snapshots/${name}`);
    }
  });

  test('a taken name and a damaged file are refused, and the snapshot stays', async () => {
    const saved = await call(admin, 'POST', '/snapshots', { name: 'good' });
    const file = await exported(admin, 'good');
    const put = (query, body) => admin.put(`${API}/snapshots/good/file${query}`, { body });
    expect((await admin.post(`${API}/snapshots`, { json: { name: 'good' } })).status).toBe(409);
    expect((await admin.post(`${API}/snapshots`, { json: { name: '../x' } })).status).toBe(400);
    expect((await put('', file)).status).toBe(409);
    expect((await put('?replace=true', file.subarray(0, -1))).json).toMatchObject({ error: 'bad-snapshot' });
    expect(await call(admin, 'GET', '/snapshots')).toEqual({ snapshots: [saved] });
    expect((await put('?replace=true', file)).json).toEqual(saved);
    await call(admin, 'DELETE', '/snapshots/good');
    expect((await admin.post(`${API}/snapshots/good/restore`)).status).toBe(404);
  });
});

describeCluster('a snapshot file', () => {
  test('moves a sandbox between the modes with everything intact', async () => {
    const large = randomBytes(1_500_000);
    const survey = async ({ admin }) => ({
      users: await call(admin, 'GET', '/users'),
      listing: await listing(admin, '/u/dave'),
      long: (await admin.zfile('ls -l /u/dave')).stdout,
      acl: (await admin.put(`${FS}/u/dave/small`, { json: { request: 'getfacl' } })).json,
      etags: await Promise.all(
        [`${FS}/u/dave/small`, `${FS}/u/dave/large`, `${DS}/ALICE.JCL(BUILD)`].map(
          async (path) => (await admin.get(path)).headers.etag,
        ),
      ),
      members: (await admin.get(`${DS}/ALICE.JCL/member`, { headers: { 'X-IBM-Attributes': 'base' } })).json,
    });
    const [first, second] = sandboxes;
    const dave = await first.addUser({ userid: 'DAVE', groups: ['DEV'] });
    await first.advanceClock(86_400);
    await dave.writeFile('/u/dave/small', 'text\n');
    await dave.writeFile('/u/dave/large', large);
    await utility(dave, '/u/dave/small', { request: 'chmod', mode: '640' });
    await utility(dave, '/u/dave/small', { request: 'chtag', action: 'set', type: 'text', codeset: 'IBM-1047' });
    await utility(dave, '/u/dave/small', { request: 'setfacl', modify: 'user:bob:rw-' });
    await utility(dave, '/u/dave/copy', { request: 'copy', from: '/u/dave/large' });
    await dave.zfile('ln small hard');
    await utility(dave, '/u/dave/soft', { request: 'link', from: '/u/dave/small', type: 'symbol' });
    const before = await survey(first);
    expect([before.listing.length, before.acl.stdout]).toEqual([7, expect.arrayContaining(['user:BOB:rw-'])]);

    for (const [from, to] of [
      [first, second],
      [second, first],
    ]) {
      await call(from.admin, 'POST', '/snapshots', { name: 'out' });
      const body = await exported(from.admin, 'out');
      expect(body.length).toBeLessThan(large.length * 1.1);
      await call(from.admin, 'DELETE', '/snapshots/out');
      await call(from.admin, 'POST', '/reset');
      expect((await to.admin.put(`${API}/snapshots/in/file`, { body })).status).toBe(201);
      await call(to.admin, 'POST', '/snapshots/in/restore');
      await call(to.admin, 'DELETE', '/snapshots/in');
      expect(await survey(to)).toEqual(before);
      expect((await to.as('DAVE', 'secret').readBytes('/u/dave/copy')).equals(large)).toBe(true);
    }

    // Nothing holds the large content in the second sandbox any more.
    const blobs = () =>
      readdirSync(join(second.dataDir, 'blobs'), { recursive: true }).filter((name) => name.includes('/'));
    await eventually(() => blobs().length === 0);
    expect((await dave.readBytes('/u/dave/large')).equals(large)).toBe(true);
  });
});
