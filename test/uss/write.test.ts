import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, inBothModes, temporaryDirectory } from '../support';
import { BINARY, ebcdic, ED_SCRIPT, expectError, FS, hex, newPath, numberedLines, UTF8 } from './transfer-support';

const FILE_BYTES = 4_000_000;
const config = {
  limits: { fileBytes: FILE_BYTES, editBytes: 100_000 },
  systems: [{ nickname: 'SY1' }, { nickname: 'SY2' }],
};

/** A body that sends its first chunk and then waits until it is told to end. */
function unfinished(chunk) {
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  async function* body() {
    yield chunk;
    await ended;
  }
  return { body: body(), end };
}

inBothModes({ config, replicas: { restfiles: 2 } }, (sandbox) => {
  const put = (path, body, headers) => sandbox.admin.put(FS + path, { body, headers });
  const get = (path, headers) => sandbox.admin.get(FS + path, { headers });
  const stored = (path) => sandbox.admin.readBytes(path);
  async function fileOf(content) {
    const path = newPath();
    return { path, etag: (await sandbox.admin.writeFile(path, content)).headers.etag };
  }

  test('a write creates with 201 and replaces with 204, each time with the new ETag', async () => {
    const path = newPath();
    const created = await put(path, 'one\n');
    const replaced = await put(path, 'two\n');
    expect([created.status, replaced.status]).toEqual([201, 204]);
    expect(replaced.headers.etag).not.toBe(created.headers.etag);
    expect((await get(path)).headers.etag).toBe(replaced.headers.etag);
    expect((await put(newPath(), ebcdic('one\n'), BINARY)).headers.etag).toBe(created.headers.etag);
  });

  test("IBM's example replaces /etc/inetd.conf on the strength of its ETag", async () => {
    const { etag } = (await get('/etc/inetd.conf')).headers;
    const text = '###   \nssh       stream tcp nowait IBMUSER  /usr/sbin/sshd sshd -i   \n# no last newline';
    expect(await put('/etc/inetd.conf', text, { 'If-Match': etag, ...UTF8 })).toMatchObject({
      status: 204,
      headers: { 'content-type': 'application/json; charset=UTF-8', 'content-language': 'en-US' },
    });
    expect(await stored('/etc/inetd.conf')).toEqual(ebcdic(text));
  });

  describe('conversion', () => {
    const charset = (name) => ({ 'Content-Type': `text/plain; charset=${name}` });
    const dataType = (value) => ({ 'X-IBM-Data-Type': value });

    test.each([
      ['ISO8859-1 by default', {}, 'E9 5B 00 0A', '51 AD 00 15'],
      ['UTF-8', UTF8, 'C3A9 5B 0A', '51 AD 15'],
      ['UTF-8 with a byte-order mark', UTF8, 'EFBBBF C3A9', '51'],
      ['UTF-16 from Windows', { ...charset('UTF-16'), ...dataType('text;crlf=true') }, 'FFFE E900 0D00 0A00', '51 15'],
      ['UTF-16BE', charset('UTF-16BE'), '00E9 000A', '51 15'],
      ['Windows-1252', { ...charset('windows-1252'), ...dataType('text;fileEncoding=IBM-1140') }, '80 E9', '9F 51'],
      ['a bare encoding as the content type', { 'Content-Type': 'UTF-8' }, 'C3A9', '51'],
      ['another EBCDIC page', dataType('text;fileEncoding=ibm278'), '5B 0A', 'B5 15'],
      ['Japanese', { ...UTF8, ...dataType('text;fileEncoding=939') }, '61 E697A5 E69CAC 0A', '81 0E45624566 0F 15'],
      ['CR LF, kept', {}, '61 0D0A', '81 0D 15'],
      ['CR LF, declared', dataType('text;crlf=true'), '61 0D0A 0D 62 0A', '81 15 0D 82 15'],
      ['JSON with a data type', { 'Content-Type': 'application/json', ...dataType('text') }, '7B7D', 'C0 D0'],
      ['binary', { ...BINARY, ...UTF8 }, 'EFBBBF FF 0D0A', 'EFBBBF FF 0D0A'],
      ['a binary body that is called a script', { ...BINARY, ...ED_SCRIPT }, '31640A', '31640A'],
      ['nothing', {}, '', ''],
    ])('of %s, whole or a byte at a time', async (_, headers, sent, expected) => {
      for (const body of [hex(sent), [...hex(sent)].map((byte) => Buffer.of(byte))]) {
        const path = newPath();
        const answer = await put(path, body, headers);
        expect([answer.status, answer.headers['x-sandbox-warning']]).toEqual([201, undefined]);
        expect(await stored(path)).toEqual(hex(expected));
      }
    });

    test('of a large body', async () => {
      const text = numberedLines(0, 100_000).replaceAll('line 5', 'lïne 5');
      expect((await stored((await fileOf(text)).path)).equals(ebcdic(text))).toBe(true);
    });

    test.each([
      ['a€😀', UTF8, '81 3F 3F', '2 characters that IBM-1047 lacks became SUB.'],
      ['é', {}, '66 B4', 'The body looks like UTF-8, but names no charset and was taken as ISO8859-1.'],
      [hex('FFFE 6100'), {}, 'DF 8E 81 00', 'The body looks like UTF-16'],
    ])('of %j warns in a header and the log', async (body, headers, expected, warning) => {
      const path = newPath();
      expect((await put(path, body, headers)).headers['x-sandbox-warning']).toContain(warning);
      expect(await stored(path)).toEqual(hex(expected));
      await eventually(() => sandbox.output.includes(warning));
    });

    test.each([
      [hex('61 E9 62'), UTF8, 'Illegal character sequence detected by iconv()'],
      [Buffer.concat([Buffer.alloc(1_000_000, 'a'), hex('C3')]), UTF8, 'not well-formed UTF-8'],
      ['a', charset('UTF-9'), 'iconv_open() failed.'],
      ['a', { 'Content-Type': 'UTF-9' }, 'iconv_open() failed.'],
      ['a', dataType('text;fileEncoding=IBM-9999'), 'There is no code page "IBM-9999".'],
    ])('that fails changes nothing (%#)', async (body, headers, text) => {
      const { path } = await fileOf('old\n');
      expectError(await put(path, body, headers), 500, text);
      expect((await get(path)).text).toBe('old\n');
    });
  });

  describe('conditions', () => {
    test('If-Match takes the ETag bare, quoted or as *, and otherwise gives 412', async () => {
      const { path, etag } = await fileOf('same\n');
      for (const condition of [etag, `"${etag}"`, '*']) {
        expect((await put(path, 'same\n', { 'If-Match': condition })).status).toBe(204);
      }
      await put(path, 'newer\n');
      expect(await put(path, 'stale\n', { 'If-Match': etag })).toMatchObject({ status: 412, text: '' });
      expect((await get(path)).text).toBe('newer\n');
    });

    test('a missing file matches nothing', async () => {
      const path = newPath();
      expect((await put(path, 'a', { 'If-Match': '*' })).status).toBe(412);
      expect((await put(path, 'a', { 'If-None-Match': '*' })).status).toBe(201);
      expect((await put(path, 'b', { 'If-None-Match': '*' })).status).toBe(412);
    });

    test.each([1, 20_000])('exactly one of many writers with the same ETag wins (%d lines each)', async (count) => {
      const { path, etag } = await fileOf('first\n');
      const texts = Array.from({ length: 16 }, (_, writer) => numberedLines(writer, count));
      const answers = await Promise.all(texts.map((text) => put(path, text, { 'If-Match': etag })));
      const statuses = answers.map(({ status }) => status);
      expect(statuses.toSorted()).toEqual([204, ...Array(15).fill(412)]);
      expect((await get(path)).text === texts[statuses.indexOf(204)]).toBe(true);
    });
  });

  describe('an upload', () => {
    const partialBlobs = () =>
      readdirSync(sandbox.dataDir, { recursive: true }).filter((name) => name.endsWith('.partial'));

    test('that breaks off leaves the old content and nothing else', async () => {
      const { path } = await fileOf('old\n');
      const { body, end } = unfinished(Buffer.alloc(1_000_000));
      const hangUp = new AbortController();
      const upload = sandbox.admin.put(FS + path, { body, headers: BINARY, signal: hangUp.signal });
      await eventually(() => partialBlobs().length > 0);
      expect((await get(path)).text).toBe('old\n');
      hangUp.abort();
      await expect(upload).rejects.toMatchObject({ name: 'AbortError' });
      end();
      await eventually(() => partialBlobs().length === 0);
      expect((await get(path)).text).toBe('old\n');
    });

    test.each([
      ['a stale ETag', '/etc/hello.txt', { 'If-Match': 'stale' }, 412],
      ['a missing directory', '/tmp/none/file', {}, 404],
      ['its declared length', '/tmp/long', { 'Content-Length': FILE_BYTES + 1 }, 413],
    ])('is refused for %s before its body has arrived', async (_, path, headers, status) => {
      const { body, end } = unfinished(Buffer.from('start'));
      expect((await put(path, body, { ...headers, Connection: 'close' })).status).toBe(status);
      end();
    });

    test('may reach the size limit but not pass it', async () => {
      const { path } = await fileOf(Buffer.alloc(FILE_BYTES));
      expectError(await put(path, [Buffer.alloc(FILE_BYTES, 1), Buffer.of(1)], BINARY), 413, 'limits.fileBytes');
      expect((await stored(path)).equals(Buffer.alloc(FILE_BYTES))).toBe(true);
    });
  });

  describe('an ed script', () => {
    test.each([
      ['3d\n2c\nB\n.\n0a\ntop\n.\n', 'top\naaa\nB\n'],
      ['$a\n..\n.\ns/.//\n', 'aaa\nbbb\nccc\n.\n'],
      ['1,2s/./-/\n', '-aa\n-bb\nccc\n'],
      ['/b/s/./-/g\n', 'aaa\n---\nccc\n'],
      ['s/c/-/2\n', 'aaa\nbbb\n--c\n'],
    ])('%j', async (script, expected) => {
      const { path } = await fileOf('aaa\nbbb\nccc\n');
      const answer = await put(path, script, ED_SCRIPT);
      expect(answer.status).toBe(204);
      expect(await get(path)).toMatchObject({ text: expected, headers: { etag: answer.headers.etag } });
    });

    test.each([
      ['UTF-8', 'efbbbf 61 0a', '62 0a'],
      ['UTF-16', 'fffe 6100 0a00', '6200 0a00'],
      ['UTF-16', '6100 0a00', '6200 0a00'],
      ['UTF-16BE', 'feff 0061 000a', '0062 000a'],
      ['UTF-32', 'fffe0000 61000000 0a000000', '62000000 0a000000'],
    ])('keeps the byte order and the mark of %s %s', async (page, before, added) => {
      const path = newPath();
      await put(path, hex(before), BINARY);
      await put(path, '$a\nb\n.\n', { ...ED_SCRIPT, 'X-IBM-Data-Type': `text;fileEncoding=${page}` });
      expect(await stored(path)).toEqual(hex(before + added));
    });

    test('from diff -e turns one text into the other', async () => {
      const before = numberedLines(0, 3000);
      const after = before.replace(/^line \d*7$/gm, '.').replace(/^line \d*3\n/gm, '');
      const [{ path }, local] = [await fileOf(before), join(temporaryDirectory(), 'before')];
      writeFileSync(local, before);
      await put(path, spawnSync('diff', ['-e', local, '-'], { input: after }).stdout, ED_SCRIPT);
      expect((await get(path)).text).toBe(after);
    });

    test('heeds the charset, the code page and crlf, and can create a file', async () => {
      const path = newPath();
      const answer = await put(path, 'a\r\n[é€\r\n.\r\n', {
        'Content-Type': 'application/x-ibm-diff-e; charset=UTF-8',
        'X-IBM-Data-Type': 'text;fileEncoding=037;crlf=true',
      });
      expect(answer.status).toBe(201);
      expect(answer.headers['x-sandbox-warning']).toBe('1 character that IBM-037 lacks became SUB.');
      expect(await stored(path)).toEqual(hex('BA 51 3F 15'));
    });

    test.each([
      ['1d\n9d\n', 500, 'Line 2 of the script: there is no line 9'],
      ['1d\n!ls\n', 500, 'the command "!" is not supported'],
      ['s/.*/&&&&&&&&/\n'.repeat(20), 500, 'longer than 100000'],
      [`a\n${'x'.repeat(100_000)}\n.\n`, 413, 'limits.editBytes'],
    ])('that fails changes nothing (%#)', async (script, status, text) => {
      const { path } = await fileOf('one\ntwo\n');
      expectError(await put(path, script, ED_SCRIPT), status, text);
      expect((await get(path)).text).toBe('one\ntwo\n');
    });

    // The shortest timeout is five real seconds, and worker threads are the same in both modes.
    if (sandbox.mode === 'embedded') {
      test('that would run for many minutes is stopped, and others still work', async () => {
        const { path } = await fileOf('a\n'.repeat(45_000));
        const script = ',s/./&/\n'.repeat(12_000);
        expectError(await put(path, script, { ...ED_SCRIPT, 'X-IBM-Response-Timeout': '5' }), 500, 'over 5 seconds');
        expect((await put(path, '2,$d\n', ED_SCRIPT)).status).toBe(204);
      });
    }

    test('heeds If-Match, and without it loses no concurrent edit', async () => {
      const { path, etag } = await fileOf('');
      const append = (number, headers) => put(path, `$a\nline ${number}\n.\n`, { ...ED_SCRIPT, ...headers });
      const rivals = await Promise.all([1, 2, 3].map(() => append(0, { 'If-Match': etag })));
      expect(rivals.map(({ status }) => status).sort()).toEqual([204, 412, 412]);
      await Promise.all([1, 2, 3, 4, 5, 6].map((number) => append(number)));
      expect((await get(path)).text.split(/^/m).sort().join('')).toBe(numberedLines(0, 7));
    });
  });

  test('each target system has its own files, and naming the local one changes nothing', async () => {
    const { path } = await fileOf('local\n');
    const on = (system, password = 'SYS1') => ({
      'X-IBM-Target-System': system,
      'X-IBM-Target-System-User': 'IBMUSER',
      'X-IBM-Target-System-Password': password,
    });
    expect((await get(path, on('SY2'))).status).toBe(404);
    expect((await put(path, 'remote\n', on('SY2'))).status).toBe(201);
    expect((await put(path, 'intruder\n', on('SY2', 'wrong'))).status).toBeGreaterThanOrEqual(400);
    expect((await put(path, 'lost\n', on('SY9'))).status).toBeGreaterThanOrEqual(400);
    expect((await get(path, on('SY2'))).text).toBe('remote\n');
    expect((await get(path, on('SY1', 'ignored'))).text).toBe('local\n');
  });

  describe('errors', () => {
    const edc = (text, errno2) => [`${text} (errno2=0x${errno2})`];
    const NO_SUCH_FILE = 'EDC5129I No such file or directory.';

    test.each([
      ['GET', '/tmp/none', 404, 98762850, 'File not found.', edc(NO_SUCH_FILE, '05620062')],
      ['PUT', '/tmp/none/file', 404, 93651005, 'File not found.', edc(NO_SUCH_FILE, '0594003D')],
      ['GET', '/etc/hello.txt/x', 500, 93782076, 'fopen() error', edc('EDC5135I Not a directory.', '0594003C')],
      ['PUT', '/tmp', 500, 91947108, 'fopen() error', edc('EDC5123I Is a directory.', '05620064')],
      ['GET', '/tmp', 500, 91947108, 'fopen() error', edc('EDC5123I Is a directory.', '05620064')],
    ])('%s %s', async (method, path, status, reason, message, details) => {
      const answer = await sandbox.admin.request(method, FS + path);
      expect([answer.status, answer.json]).toEqual([status, { category: 6, rc: 8, reason, message, details }]);
    });

    test("another user's file can be read but not written or edited", async () => {
      const [{ path }, user] = [await fileOf('mine\n'), await sandbox.addUser()];
      for (const headers of [{}, ED_SCRIPT]) {
        const answer = await user.put(FS + path, { body: '1d\n', headers });
        expect([answer.status, answer.json]).toEqual([
          500,
          {
            category: 6,
            rc: 8,
            reason: -277913579,
            message: 'Client is not authorized for file access.',
            details: edc('EDC5111I Permission denied.', 'EF076015'),
          },
        ]);
      }
      expect(await user.readText(path)).toBe('mine\n');
    });

    test('an unknown encoding', async () => {
      const { json } = await get('/etc/hello.txt', { 'X-IBM-Data-Type': 'text;fileEncoding=nonsense' });
      expect(json).toMatchObject({ category: 16, rc: 121, reason: -1037303780, message: 'iconv_open() failed.' });
      expect(json.details[0]).toBe('EDC5121I Invalid argument. (errno2=0xC22C001C)');
    });

    test.each([
      ['GET', `${FS}/tmp/100%`, 400, '%25'],
      ['GET', `${FS}/tmp/%FF`, 400, 'UTF-8'],
      ['PUT', `${FS}/tmp/a%00b`, 500, 'EDC5121I'],
      ['PUT', `${FS}/tmp/${'n'.repeat(256)}`, 500, 'limits.nameBytes'],
      ['PATCH', `${FS}/tmp/a`, 405, 'PATCH'],
      ['GET', `${FS}x/tmp`, 404, 'does not emulate'],
    ])('of the request itself (%#)', async (method, target, status, text) => {
      expectError(await sandbox.admin.request(method, target), status, text);
    });
  });

  test.each([
    ['Content-Encoding', 'gzip'],
    ['Content-Range', 'bytes 1-2/5'],
  ])('a write with %s is refused, not stored as the whole content', async (name, value) => {
    const path = `/tmp/${name}`;
    await put(path, 'whole');
    expectError(await put(path, 'xx', { [name]: value }), 400, name);
    expect((await get(path)).text).toBe('whole');
  });

  test('a path is the same file as old and new Zowe versions spell it', async () => {
    expect((await put('/tmp/a%20#%2B;[1].txt', 'same\n')).status).toBe(201);
    for (const path of ['/tmp%2F%2Fa%20%23%2B%3B%5B1%5D.txt', '/tmp/a+#%2B;[1].txt', '/../../tmp/a+%23%2B;[1].txt']) {
      expect((await get(path)).text).toBe('same\n');
    }
  });
});
