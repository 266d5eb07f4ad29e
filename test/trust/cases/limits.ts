import { basic, send } from '../../support';
import { ENDLESS } from '../../zfile/shell-support';
import { requestOf, ROUTES } from '../routes';
import { BINARY, converse, DS, FS, head, peopleOf, succeed, summary } from '../support';

// All but the size of a file are at their defaults. test/zfile has the length of a command, nesting and a job's time.

const MIB = 1024 * 1024;
export const FILE_BYTES = 10 * MIB;
/** Prints its operand 1,024 times. */
export const FLOOD = { pattern: 'FLOOD (.*)', steps: Array(32).fill({ print: Array(32).fill('$1').join('\n') }) };

const past = (limit) => new RegExp(`limits\\.${limit.replace(/[()]/g, '\\$&')}`);
const JSON_TYPE = { 'Content-Type': 'application/json' };

export function limits(sandbox) {
  let user;
  beforeAll(async () => (user = await sandbox.addUser()));

  test.each([
    ['a file', `${FS}/tmp/full`],
    ['a data set', `${DS}/IBMUSER.FULL`],
  ])('%s may reach fileBytes, and a larger upload leaves it and the connection as they were', async (_, path) => {
    const { admin } = sandbox;
    if (path.startsWith(DS)) await succeed(admin.post(path, { json: { dsorg: 'PS', recfm: 'FB', lrecl: 1024 } }));
    const { etag } = (await succeed(admin.put(path, { headers: BINARY, body: Buffer.alloc(FILE_BYTES, 1) }))).headers;
    const tooLarge = Buffer.alloc(FILE_BYTES + 4 * MIB);
    const answers = await converse(
      sandbox,
      ...[head(admin, 'PUT', path, { ...BINARY, 'Content-Length': tooLarge.length }), tooLarge],
      head(admin, 'PUT', path, { ...BINARY, 'Transfer-Encoding': 'chunked' }),
      ...[`${tooLarge.length.toString(16)}\r\n`, tooLarge, '\r\n0\r\n\r\n'],
      head(admin, 'GET', path, { ...BINARY, 'If-None-Match': etag, Connection: 'close' }),
    );
    const refusal = ['HTTP/1.1 413', 'limits.fileBytes'];
    expect(answers.match(/HTTP\/1.1 \d+|limits\.\w+/g)).toEqual([...refusal, ...refusal, 'HTTP/1.1 304']);
  });

  test('every route takes 1 MiB of JSON, and not a byte more', async () => {
    for (const row of ROUTES.filter(({ route }) => /^(PUT|POST)/.test(route))) {
      const { method, path, json, user: sender } = await requestOf(row, peopleOf(sandbox));
      if (!json) continue;
      const attempt = async (body) => summary(await sender.request(method, path, { headers: JSON_TYPE, body }));
      const full = JSON.stringify(json).padEnd(MIB);
      for (const body of [`${full} `, [full, ' ']]) expect(await attempt(body)).toMatch(past('jsonBytes (1048576)'));
      expect(await attempt(full)).toMatch(row.entitled);
    }
  });

  test.each([
    ['nested', `{"userid":${'['.repeat(400_000)}${']'.repeat(400_000)}}`],
    ['a long list of wrong values', `{"userid":"A","password":"b","groups":[${'0,'.repeat(500_000)}0]}`],
    ['a mass of unknown keys', `{${Array.from({ length: 90_000 }, (_, key) => `"${key}":0`)}}`],
  ])('JSON within the limit that is %s is a bad request', async (_, body) => {
    expect((await sandbox.admin.post('/sandbox/v1/users', { body })).status).toBe(400);
  });

  test.each([
    ['n', 255],
    ['é', 255],
    ['☃', 85],
  ])('a name holds %s %d times', async (character, times) => {
    const path = `${user.home}/${character.repeat(times)}`;
    await user.writeFile(path, 'fits\n');
    expect(await user.readText(path)).toBe('fits\n');
    await expect(user.writeFile(`${path}x`, '')).rejects.toThrow(past('nameBytes (255)'));
  });

  test('a path has 1,023 bytes', async () => {
    let path = user.home;
    for (let depth = 0; depth < 4; depth++) {
      path += `/${'é'.repeat(220)}`;
      await succeed(user.post(FS + encodeURI(path), { json: { type: 'directory' } }));
    }
    path = `${path}/`.padEnd(1023, 'é');
    await user.writeFile(path, 'fits\n');
    expect(await user.readText(path)).toBe('fits\n');
    await expect(user.writeFile(`${path}x`, '')).rejects.toThrow(past('pathBytes (1023)'));
  });

  test('a lookup follows 24 symbolic links', async () => {
    const links = Array.from({ length: 25 }, (_, index) => `ln -s l${index} l${index + 1}`);
    await user.zfile(`echo end > l0; ${links.join('; ')}`);
    expect(await user.readText(`${user.home}/l24`)).toBe('end\n');
    await expect(user.writeFile(`${user.home}/l25`, 'lost\n')).rejects.toThrow(past('symbolicLinks (24)'));
    expect((await user.zfile('cat l25')).stderr).toMatch(past('symbolicLinks (24)'));
    expect(await user.readText(`${user.home}/l0`)).toBe('end\n');
  });

  test('ZFILE keeps 8 MiB of output', async () => {
    await user.writeFile(`${user.home}/full`, `${'x'.repeat(63)}\n`.repeat((8 * MIB) / 64));
    const whole = await user.zfile('cat full');
    expect([whole.stdout.length, whole.stderr]).toEqual([8 * MIB, '']);
    const cut = await user.zfile('cat full; echo');
    expect([cut.stdout.length, cut.stderr]).toEqual([8 * MIB, expect.stringMatching(/limits.outputBytes.*redirect/)]);
  });

  test('TSO/E keeps 8 MiB of output', async () => {
    const lastLine = async (width) => (await user.tso(`FLOOD ${'X'.repeat(width)}`)).json.cmdResponse.at(-2).message;
    expect(await lastLine(8100)).toHaveLength(8100);
    expect(await lastLine(8200)).toMatch(/^ZSB0003I .*limits.outputBytes/);
  });

  test('a user has 100 unfinished jobs', async () => {
    const submit = () => user.post('/zfile/v1/commands', { json: { command: ENDLESS, async: true } });
    const answers = await Promise.all(Array.from({ length: 101 }, submit));
    await succeed(user.post('/sandbox/v1/reset', { json: { userid: user.userid } }));
    expect(answers.filter(({ status }) => status !== 202).map(summary)).toEqual([
      expect.stringMatching(/^429 .*limits\.queuedJobsPerUser \(100\)/),
    ]);
  });

  test('a user id may fail to sign in 30 times a minute', async () => {
    const guess = (_, index) =>
      send(sandbox.httpUrl, 'GET', '/zosmf/info', { headers: { Authorization: basic('GUESSED', `${index}`) } });
    const answers = await Promise.all(Array.from({ length: 31 }, guess));
    expect(answers.filter(({ status }) => status !== 401).map(summary)).toEqual([
      expect.stringMatching(/^429 .*limits\.failedSignInsPerMinute \(30\)/),
    ]);
  });

  test.each([
    ['a raw byte beyond ASCII in its URL, as Zowe sends', `${FS}/tmp/\xe9`, {}, 400, 'percent-encoded', 8 * MIB],
    ['too many header bytes', `${FS}/tmp/a`, { Padding: 'x'.repeat(20_000) }, 431, 'too long', 0],
    ['two lengths', `${FS}/tmp/a`, { 'Transfer-Encoding': 'chunked' }, 400, 'not well-formed', 0],
  ])('a request with %s is told so', async (_, target, headers, status, cause, size) => {
    const request = Buffer.from(head(sandbox.admin, 'PUT', target, { 'Content-Length': size, ...headers }), 'latin1');
    expect(await converse(sandbox, request, Buffer.alloc(size))).toMatch(
      new RegExp(`^HTTP/1.1 ${status} [^]*"message":".*${cause}`),
    );
  });
}
