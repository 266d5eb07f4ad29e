import { basic, inBothModes, send, useSandbox } from '../support';

const AUTHENTICATE = '/zosmf/services/authenticate';
const CSRF = { 'X-CSRF-ZOSMF-HEADER': '' };
const cookiesOf = ({ headers }) =>
  Object.fromEntries((headers['set-cookie'] ?? []).map((line) => line.split(';')[0].split('=')));

const config = {
  users: [{ userid: 'alice', password: 'pä:ss', groups: ['dev'] }],
  limits: { failedSignInsPerMinute: 3 },
};

inBothModes({ config }, (sandbox) => {
  const info = (headers) => send(sandbox.httpUrl, 'GET', '/zosmf/info', { headers });
  const status = async (headers) => (await info(headers)).status;
  const logIn = async (user = sandbox.admin) => cookiesOf(await user.post(AUTHENTICATE));

  test.each([
    ['nothing', {}],
    ['an unknown user', { Authorization: basic('NOBODY', 'x') }],
    ['a huge user id', { Authorization: basic('A'.repeat(4000), 'x') }],
    ['a wrong password', { Authorization: basic('IBMUSER', 'sys1') }],
    ['broken Basic', { Authorization: 'Basic !!!' }],
    ['a made-up token', { Authorization: 'Bearer a.b.c' }],
  ])('%s gets an empty 401 with a challenge', async (_, headers) => {
    expect(await info({ ...headers, Origin: 'https://example.test' })).toMatchObject({
      status: 401,
      text: '',
      headers: { 'content-length': '0', 'www-authenticate': 'Basic realm="defaultRealm"' },
    });
  });

  test('Basic ignores the case of the user id, and brings a cookie that then serves alone', async () => {
    const answer = await info({ Authorization: basic('Alice', 'pä:ss') });
    expect(answer.headers['set-cookie']).toEqual([
      expect.stringMatching(/^LtpaToken2=[^;]+; Path=\/; Secure; HttpOnly$/),
    ]);
    const again = await info({ Cookie: `LtpaToken2=${cookiesOf(answer).LtpaToken2}`, ...CSRF });
    expect([again.status, again.headers['set-cookie']]).toEqual([200, undefined]);
  });

  test('a login gives tokens for cookie and Bearer use, and a logout ends them', async () => {
    const answer = await sandbox.admin.post(AUTHENTICATE);
    expect(answer.json).toEqual({ returnCode: 0, reasonCode: 0, message: 'Success.' });
    const { jwtToken, LtpaToken2 } = cookiesOf(answer);
    const ways = [
      { Cookie: `jwtToken=${jwtToken}`, ...CSRF },
      { Cookie: `LtpaToken2=${LtpaToken2}`, ...CSRF },
      { Authorization: `Bearer ${jwtToken}` },
    ];
    expect(await Promise.all(ways.map(status))).toEqual([200, 200, 200]);
    const logOut = async () => (await send(sandbox.httpUrl, 'DELETE', AUTHENTICATE, { headers: ways[0] })).status;
    expect([await logOut(), await logOut()]).toEqual([204, 401]);
    expect(await Promise.all(ways.map(status))).toEqual([401, 401, 401]);
  });

  test('a cookie that was logged out is not handed out again', async () => {
    const freshCookie = async () => ({
      Cookie: `LtpaToken2=${cookiesOf(await sandbox.admin.get('/zosmf/info')).LtpaToken2}`,
      ...CSRF,
    });
    expect((await send(sandbox.httpUrl, 'DELETE', AUTHENTICATE, { headers: await freshCookie() })).status).toBe(204);
    expect(await status(await freshCookie())).toBe(200);
  });

  test('a failed login has a body', async () => {
    const { status, json } = await sandbox.as('GHOST', 'x').post(AUTHENTICATE);
    expect([status, json]).toEqual([
      401,
      { returnCode: 8, reasonCode: 1, message: expect.stringMatching(/^Login failed\./) },
    ]);
  });

  test("a token cannot be rewritten to be another's", async () => {
    const [header, payload, signature] = (await logIn(await sandbox.addUser())).jwtToken.split('.');
    const claims = { ...JSON.parse(Buffer.from(payload, 'base64url')), sub: 'IBMUSER' };
    expect(
      await status({
        Authorization: `Bearer ${header}.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.${signature}`,
      }),
    ).toBe(401);
  });

  test('a token lasts 495 minutes', async () => {
    const headers = { Authorization: `Bearer ${(await logIn()).jwtToken}` };
    await sandbox.advanceClock(493 * 60);
    expect(await status(headers)).toBe(200);
    await sandbox.advanceClock(2 * 60);
    expect(await status(headers)).toBe(401);
  });

  test('a changed password takes effect at once, though the old one was cached', async () => {
    const user = await sandbox.addUser();
    expect((await user.get('/zosmf/info')).status).toBe(200);
    const change = (oldPwd, newPwd) =>
      send(sandbox.httpUrl, 'PUT', AUTHENTICATE, { json: { userID: user.userid, oldPwd, newPwd } });
    expect((await change('wrong', 'next')).status).toBe(401);
    expect((await change('secret', '')).status).toBe(400);
    expect((await change('secret', 'next')).json).toMatchObject({ returnCode: 0, reasonCode: 0 });
    expect((await user.get('/zosmf/info')).status).toBe(401);
    expect((await sandbox.as(user.userid, 'next').get('/zosmf/info')).status).toBe(200);
  });

  test('a burst of guesses gets exactly the limit, then 429 for a minute, for that user id alone', async () => {
    const user = await sandbox.addUser();
    const answers = await Promise.all(
      Array.from({ length: 10 }, (_, index) => status({ Authorization: basic(user.userid, `guess${index}`) })),
    );
    expect(answers.sort()).toEqual([...Array(3).fill(401), ...Array(7).fill(429)]);
    const refused = await user.get('/zosmf/info');
    expect([refused.status, refused.json.message]).toEqual([
      429,
      expect.stringContaining('limits.failedSignInsPerMinute (3)'),
    ]);
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
    await sandbox.advanceClock(60);
    expect((await user.get('/zosmf/info')).status).toBe(200);
  });

  test('the CSRF header is demanded of browsers and of cookies, and any value will do', async () => {
    const Authorization = basic('IBMUSER', 'SYS1');
    for (const headers of [
      { Authorization, Origin: 'https://example.test' },
      { Authorization, 'Sec-Fetch-Site': 'cross-site' },
      { Cookie: `jwtToken=${(await logIn()).jwtToken}` },
    ]) {
      expect(await info(headers)).toMatchObject({ status: 403, json: { errorID: 'IZUG846W' } });
      expect(await status({ ...headers, ...CSRF })).toBe(200);
    }
    expect(await status({ Authorization })).toBe(200);
  });

  test('Zowe logs in to the API Mediation Layer, uses the token and logs out', async () => {
    const login = await sandbox.zowe(['auth', 'login', 'apiml', '--show-token', '--rfj']);
    const token = [
      '--token-type',
      'apimlAuthenticationToken',
      '--token-value',
      JSON.parse(login.stdout).data.tokenValue,
    ];
    expect(
      await sandbox.zowe(['zosmf', 'list', 'systems', '--base-path', '/ibmzosmf/api/v1', ...token], { user: null }),
    ).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('SY2'),
    });
    expect((await sandbox.zowe(['auth', 'logout', 'apiml', ...token], { user: null })).code).toBe(0);
    expect(await status({ Authorization: `Bearer ${token[3]}` })).toBe(401);
  });
});

describe('csrf: always', () => {
  const sandbox = useSandbox('embedded', { config: { csrf: 'always' } });

  test('demands the header of every client, in the words of the host', async () => {
    const { status, json } = await send(sandbox.httpUrl, 'GET', '/zosmf/info', {
      headers: { Authorization: basic('IBMUSER', 'SYS1') },
    });
    expect([status, json.errorMsg]).toEqual([
      403,
      'IZUG846W: An HTTP request for a z/OSMF REST service was received from a remote site. The request was rejected, however, ' +
        `because the remote site "" is not permitted to z/OSMF server "IZUSVR" on target system "${new URL(sandbox.httpUrl).host}" .`,
    ]);
  });
});
