import { basic, send } from '../../support';
import { complaintsOf, converse, DS, FS, head, logOf, PASSWORD, peopleOf } from '../support';

/** A password, plain or in a Basic header; its hash; a token; the services' shared secret. */
const SECRET = new RegExp(`.{0,80}(${PASSWORD}|Basic [\\w+/]{12}|scrypt\\$|eyJhbGci|[0-9a-f]{64}).{0,80}`, 'gi');
const secretsIn = (text) => text.match(SECRET) ?? [];

const FORGED = '\r\nX-Forged: yes\r\n\r\n{"level":"error"}\n\u2028\u001b[2J☃';

export function secrets(sandbox) {
  test('no refusal repeats a password or a token', async () => {
    const { admin, owner } = peopleOf(sandbox);
    const { token } = (await owner.post('/sandbox/v1/tokens')).json;
    const [wrong, ghost] = [`not ${PASSWORD}`, sandbox.as('GHOST', PASSWORD)];
    const target = { 'X-IBM-Target-System': 'SY2', 'X-IBM-Target-System-User': 'GHOST' };
    const answers = await Promise.all([
      ghost.post('/zosmf/services/authenticate'),
      ghost.post(`/gateway/api/v1/auth/login?password=${PASSWORD}`),
      ghost.post(`/gateway/api/v1/auth/logout?token=${token}`),
      ghost.get('/zosmf/info', { headers: { Authorization: `Bearer ${token}x` } }),
      ghost.post('/gateway/api/v1/auth/login', { json: { username: 'OWNER', password: wrong } }),
      ghost.put('/zosmf/services/authenticate', { json: { userID: 'OWNER', oldPwd: PASSWORD, newPwd: PASSWORD } }),
      owner.get(`${FS}/etc/hello.txt`, { headers: { ...target, 'X-IBM-Target-System-Password': PASSWORD } }),
      owner.post('/zosmf/gateway/logon', { json: { target: 'SY2', userid: 'OTHER', password: wrong } }),
      owner.get(`/zfile/v1/nowhere?password=${PASSWORD}`, { headers: { Cookie: `jwtToken=${token}` } }),
      admin.post('/sandbox/v1/users', { json: { userid: 'OWNER', password: PASSWORD } }),
      admin.post('/sandbox/v1/users', { json: { userid: 'LONG', password: PASSWORD.repeat(20) } }),
      admin.post('/sandbox/v1/users', { body: `{"userid": "BROKEN", "password": ${PASSWORD}}` }),
    ]);
    expect(answers.filter(({ status }) => status < 400)).toEqual([]);
    expect(secretsIn(answers.map(({ text }) => text).join('\n'))).toEqual([]);
  });

  test('a target that is a whole URL is served, without its user information', async () => {
    const url = `${sandbox.httpUrl.replace('//', `//OWNER:${PASSWORD}@`)}${FS}/etc/hello.txt?search=`;
    const answer = await converse(sandbox, head(sandbox.admin, 'GET', `${url}Hello`, { Connection: 'close' }));
    expect(answer).toMatch(/^HTTP\/1.1 200 /);
  });

  test("a user's text forges no header", async () => {
    const { owner } = peopleOf(sandbox);
    const encoded = encodeURIComponent(FORGED);
    await owner.writeFile(`${owner.home}/${FORGED}`, FORGED);
    const latin1 = Buffer.from('☃"}\t\u0085').toString('latin1');
    const answers = await Promise.all([
      ...[`${FS}${owner.home}/`, `${FS}?path=/`, `${DS}/`, '/zosmf/tsoApp/tso/', '/zfile/v1/jobs/', '/zosmf/', '/'].map(
        (prefix) => owner.get(prefix + encoded),
      ),
      sandbox.admin.get(`/sandbox/v1/snapshots/${encoded}/file`),
      owner.put(`/zosmf/restconsoles/consoles/${encoded}`, { json: { cmd: FORGED } }),
      owner.put(`${FS}${owner.home}/${encoded}2`, { body: FORGED }),
      owner.tso(FORGED),
      owner.post('/zfile/v1/commands', { json: { command: FORGED } }),
      send(sandbox.httpUrl, 'GET', '/zosmf/info', { headers: { Authorization: basic(FORGED, PASSWORD) } }),
      ...['X-Request-Id', 'X-IBM-Target-System', 'X-IBM-Data-Type', 'Content-Type', 'Origin'].map((name) =>
        owner.get(`${FS}/etc/hello.txt`, { headers: { [name]: `text/plain;charset=${latin1}` } }),
      ),
    ]);
    for (const { headers } of answers) expect(JSON.stringify(headers)).not.toMatch(/"x-forged"|[^ -~]/);
  });

  test('the log and the journal hold no secret, and no line that a user wrote', async () => {
    const log = await logOf(sandbox);
    const journal = await sandbox.admin.get('/sandbox/v1/journal?limit=10000');
    expect(journal.text).toContain('/zosmf/gateway/logon');
    expect(secretsIn(log + journal.text)).toEqual([]);
    expect(await complaintsOf(sandbox)).toEqual([]);
    const notJson = log.split('\n').filter((line) => line && !line.startsWith('{"level":'));
    expect(notJson.filter((line) => !/^(zsandbox is ready| {2}(HTTPS?|Sign in|Try) )/.test(line))).toEqual([]);
  });
}
