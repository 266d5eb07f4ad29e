import { RESTFILES_ERRORS, TSO_ERRORS } from '@zsandbox/host/messages';
import { basic, eventually, inBothModes, send } from '../support';
import { addGateway, API, call, through } from './support';

const HELLO = '/zosmf/restfiles/fs/etc/hello.txt';
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

inBothModes({ config: { limits: { journalEntries: 250, faults: 5 } } }, (sandbox) => {
  let admin, alice, bob, otherGateway;
  const addFault = (fault) => call(admin, 'POST', '/faults', fault);
  const journal = async (query, user = admin) => (await call(user, 'GET', `/journal?${query}`)).entries;

  beforeAll(async () => {
    ({ admin } = sandbox);
    [alice, bob] = [await sandbox.addUser({ userid: 'ALICE' }), await sandbox.addUser({ userid: 'BOB' })];
    otherGateway = sandbox.mode === 'cluster' ? await addGateway(sandbox) : sandbox.httpUrl;
  });
  afterEach(() => call(admin, 'DELETE', '/faults'));

  describe('faults', () => {
    test('a fault hits only its method, path and user, and the request has no effect', async () => {
      const path = '/zosmf/restfiles/fs/tmp/*';
      const { id } = await addFault({ method: 'put', path, userid: 'alice', error: 'restfiles:diskFull' });
      const refused = await alice.put('/zosmf/restfiles/fs/tmp%2Fa', { body: 'x' });
      expect([refused.status, refused.headers['x-sandbox-fault']]).toEqual([500, id]);
      expect(refused.json).toMatchObject({ message: 'fwrite() error', details: ['EDC5133I No space left on device.'] });
      expect((await alice.get('/zosmf/restfiles/fs/tmp/a')).status).toBe(404);
      expect((await alice.writeFile('/u/alice/a', 'x')).status).toBe(201);
      expect((await bob.writeFile('/tmp/b', 'x')).status).toBe(201);
      await call(admin, 'DELETE', `/faults/${id}`);
      expect((await alice.writeFile('/tmp/a', 'x')).status).toBe(201);
    });

    test('every error of the catalogues can be provoked, with no blank left in its text', async () => {
      const { errors } = await call(admin, 'GET', '/faults/errors');
      expect(errors).toHaveLength(Object.keys(TSO_ERRORS).length + Object.keys(RESTFILES_ERRORS).length);
      for (const { id, status } of errors) {
        await addFault({ error: id, count: 1, userid: 'BOB' });
        const answer = await bob.tso('TIME');
        expect([id, answer.status]).toEqual([id, status]);
        expect(answer.text).not.toMatch(/%[sd]|\{\w+\}/);
        if (id.startsWith('tso:'))
          expect(answer.json).toMatchObject({ returnCode: 8, reasonCode: Number(id.slice(4)) });
      }
    });

    test('a count holds exactly across gateways', async () => {
      await addFault({ path: HELLO, error: 'restfiles:unexpected', count: 7 });
      const users = [alice, through(otherGateway, bob)];
      const answers = await times(40, (index) => users[index % 2].get(HELLO));
      expect(answers.filter(({ status }) => status === 500)).toHaveLength(7);
      expect((await call(admin, 'GET', '/faults')).faults).toMatchObject([{ count: 7, remaining: 0 }]);
    });

    test('a probability hits some requests and spares others', async () => {
      await addFault({ path: HELLO, drop: true, probability: 0 });
      await addFault({ path: HELLO, error: 'restfiles:unexpected', probability: 0.5 });
      expect(new Set(await times(50, async () => (await alice.get(HELLO)).status))).toEqual(new Set([200, 500]));
    });

    test('a drop breaks the connection, and a delay holds a request and then serves it', async () => {
      const { id } = await addFault({ path: HELLO, drop: true, count: 1 });
      await expect(alice.get(HELLO)).rejects.toMatchObject({ code: 'ECONNRESET' });
      await eventually(async () => expect(await journal('status=0')).toMatchObject([{ path: HELLO, fault: id }]));
      await addFault({ path: HELLO, delayMs: 150 });
      expect((await alice.get(HELLO)).text).toBe('hello\n');
      expect((await journal('limit=1'))[0].ms).toBeGreaterThan(140);
    });

    test('only a fault with a path hits a login or the sandbox API, and none bars the way to the faults', async () => {
      const statuses = async () => [
        (await admin.get(HELLO)).status,
        (await admin.post('/zosmf/services/authenticate')).status,
        (await admin.get(`${API}/clock`)).status,
        (await admin.post(`${API}/tokens`)).status,
        (await admin.get(`${API}/whoami`)).status,
        (await admin.get(`${API}/faults`)).status,
      ];
      await addFault({ error: 'tso:28' });
      expect(await statuses()).toEqual([500, 200, 200, 201, 200, 200]);
      await addFault({ path: '*', userid: 'IBMUSER', error: 'restfiles:unavailable' });
      expect(await statuses()).toEqual([500, 503, 503, 201, 200, 200]);
    });

    test.each([
      [{}, /exactly one of/],
      [{ drop: true, delayMs: 1 }, /exactly one of/],
      [{ error: 'tso:99' }, /error: must be an id/],
      [{ drop: true, path: 'zosmf' }, /path: must start with/],
      [{ drop: true, path: '/[[:nope:]]' }, /path: /],
      [{ drop: true, method: 'FETCH' }, /method: must be an HTTP method/],
      [{ drop: true, probability: 2 }, /probability/],
    ])('%j is refused', async (json, message) => {
      const answer = await admin.post(`${API}/faults`, { json });
      expect([answer.status, answer.json.message]).toEqual([400, expect.stringMatching(message)]);
    });

    test('the list is bounded', async () => {
      await times(5, () => addFault({ path: '/none', drop: true }));
      await expect(addFault({ drop: true })).rejects.toThrow(/413.*limits\.faults \(5\)/);
    });
  });

  describe('the journal', () => {
    beforeEach(async () => {
      await journal('', through(otherGateway, admin));
      await call(admin, 'DELETE', '/journal');
    });

    test('lists requests newest first, by any filter, and a user sees only their own', async () => {
      const first = await alice.get(HELLO);
      await bob.get('/zosmf/restfiles/fs/etc%2Fnone');
      await alice.put('/zosmf/restfiles/fs/u/alice/j', { body: 'x' });
      const seen = async (query, user) =>
        (await journal(query, user)).map((entry) => `${entry.userid} ${entry.status}`);
      expect(await seen('path=restfiles')).toEqual(['ALICE 201', 'BOB 404', 'ALICE 200']);
      expect(await seen('path=*/etc/*&limit=1')).toEqual(['BOB 404']);
      expect(await seen('status=4xx&userid=')).toEqual(['BOB 404']);
      expect(await seen('method=put', alice)).toEqual(['ALICE 201']);
      expect(await seen('', bob)).toEqual(['BOB 404']);
      expect(await journal('userid=alice&status=200')).toEqual([
        {
          time: expect.stringMatching(/^\d{4}-.*Z$/),
          requestId: first.headers['x-request-id'],
          userid: 'ALICE',
          method: 'GET',
          path: HELLO,
          status: 200,
          ms: expect.any(Number),
        },
      ]);
      expect((await bob.get(`${API}/journal?userid=ALICE`)).status).toBe(403);
      expect((await bob.get(`${API}/journal?limit=lots`)).status).toBe(400);
    });

    test('is not filled by an open console', async () => {
      const watching = ['/', '/icon.svg', '/zfile/v1/jobs', `${API}/clock`, `${API}/faults`, `${API}/tso/sessions`];
      for (const path of [HELLO, ...watching]) await admin.get(path);
      expect((await journal('method=GET')).map(({ path }) => path)).toEqual([HELLO]);
    });

    test('holds no password or token', async () => {
      const { token } = await call(alice, 'POST', '/tokens');
      await send(sandbox.httpUrl, 'GET', `${HELLO}?password=hunter2`, {
        headers: { Authorization: `Bearer ${token}` },
      });
      await send(sandbox.httpUrl, 'GET', HELLO, { headers: { Authorization: basic('hunter2', 'hunter2') } });
      const entries = await journal('path=hello');
      expect(entries.map(({ userid, status }) => [userid, status])).toEqual([
        [undefined, 401],
        ['ALICE', 200],
      ]);
      expect(JSON.stringify(await journal(''))).not.toMatch(new RegExp(`hunter2|${token}`, 'i'));
    });

    test('is shared by the gateways, and keeps only the latest', async () => {
      await through(otherGateway, bob).get('/zosmf/info');
      await eventually(async () => (await journal('userid=BOB')).length === 1);
      for (let round = 0; round < 6; round++) await times(50, () => alice.get(`/zosmf/round-${round}`));
      const paths = (await journal('limit=1000')).map(({ path }) => path);
      expect(paths).toEqual([5, 4, 3, 2, 1].flatMap((round) => Array(50).fill(`/zosmf/round-${round}`)));
    });
  });

  test.each([
    ['POST', '/reset?userid=ALICE'],
    ['POST', '/reset/'],
    ['DELETE', '/faults/'],
    ['DELETE', '/faults?userid=ALICE'],
    ['DELETE', '/journal?userid=ALICE'],
  ])('%s %s is refused, not taken to mean everything', async (method, path) => {
    const fault = await addFault({ path: '/none', drop: true });
    expect((await admin.request(method, API + path)).status).toBe(400);
    expect((await call(admin, 'GET', '/faults')).faults).toEqual([fault]);
  });

  test('the clock freezes, advances and resumes for everyone', async () => {
    const frozen = await call(admin, 'POST', '/clock', { frozen: true });
    const later = { now: new Date(Date.parse(frozen.now) + 90_000).toISOString(), frozen: true };
    expect(await call(admin, 'POST', '/clock', { advanceSeconds: 90 })).toEqual(later);
    expect(await call(through(otherGateway, alice), 'GET', '/clock')).toEqual(later);
    expect(await call(admin, 'POST', '/clock', { frozen: false })).toMatchObject({ frozen: false });
    await eventually(async () => (await call(alice, 'GET', '/clock')).now > later.now);
    for (const json of [{}, { advanceSeconds: -1 }])
      expect((await admin.post(`${API}/clock`, { json })).status).toBe(400);
  });

  test('the metrics count requests and faults', async () => {
    const counts = async () => {
      const { text } = await admin.get('/metrics');
      return [/injected_total\{effect="delay"\} (\d+)/, /seconds_count\{route="\/zosmf\/restfiles\/fs"\} (\d+)/].map(
        (sample) => Number(sample.exec(text)?.[1] ?? 0),
      );
    };
    const [delays, requests] = await counts();
    await addFault({ path: HELLO, delayMs: 0, count: 2 });
    await times(3, () => alice.get(HELLO));
    expect(await counts()).toEqual([delays + 2, requests + 3]);
  });
});
