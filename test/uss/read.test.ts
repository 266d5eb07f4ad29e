import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { inBothModes } from '../support';
import { BINARY, ebcdic, expectError, FS, hex, newPath, numberedLines, UTF8 } from './transfer-support';

const TEN_THOUSAND = Buffer.from(Array.from({ length: 10_000 }, (_, index) => index % 251));
const WORDS = 'alpha\nBeta 12\ngamma\nbeta [x]\nÉté\nlast';
const LARGE = numberedLines(0, 200_000);

inBothModes({ config: { limits: { searchedRecordBytes: 1_000_000 } } }, (sandbox) => {
  const get = (target, headers) => sandbox.admin.get(FS + target, { headers });
  async function fileOf(content) {
    const path = newPath();
    await sandbox.admin.writeFile(path, content);
    return path;
  }

  beforeAll(async () => {
    const files = { bytes: TEN_THOUSAND, words: WORDS, lines: numberedLines(0, 150), large: LARGE, empty: '' };
    for (const [name, content] of Object.entries(files)) await sandbox.admin.writeFile(`/tmp/${name}`, content);
  });

  describe('a whole file', () => {
    test('comes as plain text with its length and an ETag', async () => {
      const { status, headers, bytes, text } = await get('/etc/inetd.conf');
      expect(status).toBe(200);
      expect(text).toMatch(/^otelnet +stream +tcp/m);
      expect(headers).toMatchObject({
        'content-type': 'text/plain; charset=ISO8859-1',
        'content-length': `${bytes.length}`,
        'content-language': 'en-US',
        etag: expect.stringMatching(/^[0-9A-F]{32}$/),
      });
    });

    test.each([
      [{}, 'E9 5B 20 20 0A'],
      [{ 'X-IBM-Data-Type': 'text', 'Content-Type': 'text/plain' }, 'E9 5B 20 20 0A'],
      [UTF8, 'C3A9 5B 20 20 0A'],
      [{ 'Content-Type': 'UTF-8' }, 'C3A9 5B 20 20 0A'],
      [{ 'Content-Type': 'text/plain;CHARSET="utf-16be"' }, '00E9 005B 0020 0020 000A'],
      [{ 'X-IBM-Data-Type': 'text;fileEncoding=IBM-037' }, 'E9 DD 20 20 0A'],
      [{ 'X-IBM-Data-Type': 'text; fileEncoding=297; crlf=true' }, '7B DD 20 20 0D0A'],
      [BINARY, '51 AD 40 40 15'],
    ])('with %j is %s', async (headers, expected) => {
      expect((await get(await fileOf(hex('51 AD 40 40 15')), headers)).bytes).toEqual(hex(expected));
    });

    test.each([
      ['ISO8859-1', {}, Buffer.from(LARGE)],
      ['UTF-16LE', { 'Content-Type': 'text/plain; charset=UTF-16LE' }, Buffer.from(LARGE, 'utf16le')],
      ['binary', BINARY, ebcdic(LARGE)],
    ])('that is large has its length in %s', async (_, headers, expected) => {
      const answer = await get('/tmp/large', headers);
      expect(answer.headers['content-length']).toBe(`${expected.length}`);
      expect(answer.bytes.equals(expected)).toBe(true);
    });

    test('answers HEAD with the headers alone', async () => {
      const { headers, text } = await sandbox.admin.request('HEAD', `${FS}/tmp/large`);
      expect([headers['content-length'], text]).toEqual([`${LARGE.length}`, '']);
    });

    test.each([0, 400_000])('warns of substitutions, and refuses malformed text, after %d bytes', async (offset) => {
      const path = await fileOf(Buffer.concat([Buffer.alloc(offset, 0x40), hex('9F 81 9F')]));
      const { headers, bytes } = await get(path, { 'X-IBM-Data-Type': 'text;fileEncoding=1140' });
      expect(bytes.subarray(offset)).toEqual(hex('1A 61 1A'));
      expect(headers['x-sandbox-warning']).toBe('2 characters that ISO8859-1 lacks became SUB.');
      const malformed = await get(path, { 'X-IBM-Data-Type': 'text;fileEncoding=UTF-8' });
      expectError(malformed, 500, 'Illegal character sequence detected by iconv()');
    });

    test.each([
      ['/tmp/lines', numberedLines(0, 150)],
      ['/tmp/large', LARGE],
    ])('is compressed when asked: %s', async (path, content) => {
      const { headers, bytes } = await get(path, { 'Accept-Encoding': 'br, gzip' });
      expect(headers['content-encoding']).toBe('gzip');
      expect(gunzipSync(bytes).toString() === content).toBe(true);
      expect((await get(path, { 'Accept-Encoding': 'gzip;q=0' })).headers['content-encoding']).toBeUndefined();
    });
  });

  test('If-None-Match gives 304 until the file changes', async () => {
    const path = await fileOf('one\n');
    const { etag } = (await get(path)).headers;
    for (const condition of [etag, `"${etag}"`, `"other", W/"${etag}"`, '*']) {
      expect(await get(path, { 'If-None-Match': condition })).toMatchObject({
        status: 304,
        text: '',
        headers: { etag },
      });
    }
    expect((await get(path, BINARY)).headers.etag).toBe(etag);
    await sandbox.admin.writeFile(path, 'two\n');
    expect(await get(path, { 'If-None-Match': etag })).toMatchObject({ status: 200, text: 'two\n' });
    expect((await get(path, { 'If-Match': etag })).status).toBe(412);
  });

  describe('Range', () => {
    test.each([
      ['0-499', 0, 499],
      ['500-999', 500, 999],
      ['500-', 500, 9999],
      ['-500', 9500, 9999],
      ['500-0', 500, 9999],
      ['0-0', 0, 9999],
      ['9999-20000', 9999, 9999],
      ['-20000', 0, 9999],
    ])('bytes=%s', async (range, first, last) => {
      const { status, headers, bytes } = await get('/tmp/bytes', {
        ...BINARY,
        Range: `bytes=${range}`,
        'Accept-Encoding': 'gzip',
      });
      expect([status, headers['content-range']]).toEqual([206, `${first}-${last}/10000`]);
      expect(bytes.equals(TEN_THOUSAND.subarray(first, last + 1))).toBe(true);
    });

    test('reaches into a large file', async () => {
      const { bytes } = await get('/tmp/large', { ...BINARY, Range: 'bytes=1000001-1600000' });
      expect(bytes.equals(ebcdic(LARGE.slice(1_000_001, 1_600_001)))).toBe(true);
    });

    test.each([
      ['bytes', '10000-'],
      ['bytes', '9-3'],
      ['bytes', '-0'],
      ['empty', '0-0'],
    ])('of %s that selects nothing, %s, gives 416', async (name, range) => {
      expectError(await get(`/tmp/${name}`, { ...BINARY, Range: `bytes=${range}` }), 416, 'Range');
    });
  });

  describe('X-IBM-Record-Range', () => {
    test.each([
      ['lines', '2-4', numberedLines(2, 3)],
      ['lines', '147-0', numberedLines(147, 3)],
      ['lines', '0-0', numberedLines(0, 150)],
      ['lines', '149-999', numberedLines(149, 1)],
      ['lines', '-2', numberedLines(148, 2)],
      ['lines', '-999', numberedLines(0, 150)],
      ['lines', '0,1', numberedLines(0, 1)],
      ['lines', '10,5', numberedLines(10, 5)],
      ['words', '-1', 'last'],
      ['large', '150000,2', numberedLines(150_000, 2)],
      ['large', '-3', numberedLines(199_997, 3)],
    ])('%s %s', async (name, range, text) => {
      const answer = await get(`/tmp/${name}`, { 'X-IBM-Record-Range': range });
      expect([answer.status, answer.text, answer.headers['content-range']]).toEqual([200, text, undefined]);
    });

    test('works on binary reads', async () => {
      expect((await get('/tmp/lines', { ...BINARY, 'X-IBM-Record-Range': '1,1' })).bytes).toEqual(ebcdic('line 1\n'));
    });

    test.each(['UTF-8', 'UTF-16', '939'])('finds the records of a file in %s, as does a search', async (page) => {
      const [path, headers] = [newPath(), { ...UTF8, 'X-IBM-Data-Type': `text;fileEncoding=${page}` }];
      await sandbox.admin.put(FS + path, { headers, body: '上\n日本\nend\n' });
      expect((await get(path, { ...headers, 'X-IBM-Record-Range': '1,1' })).text).toBe('日本\n');
      expect((await get(`${path}?search=${encodeURIComponent('本')}`, headers)).text).toBe('日本\nend\n');
    });

    test.each([
      ['lines', '150-0'],
      ['lines', '5,0'],
      ['lines', '5-2'],
      ['lines?search=line', '150,1'],
      ['empty', '-1'],
    ])('of %s that selects nothing, %s, gives 500', async (target, range) => {
      expectError(await get(`/tmp/${target}`, { 'X-IBM-Record-Range': range }), 500, 'selects no records');
    });
  });

  describe('a search', () => {
    test.each([
      ['words?search=BETA', undefined, '1,5', WORDS.slice(6)],
      ['words?search=beta&insensitive=false&maxreturnsize=1', undefined, '3,1', 'beta [x]\n'],
      ['words?search=%C3%A9T%C3%89&insensitive=true', undefined, '4,2', 'Été\nlast'],
      ['words?search=a+[x]&maxreturnsize=1', undefined, '3,1', 'beta [x]\n'],
      ['words?search=.*', undefined, '0,0', ''],
      ['words?search=alpha%0ABeta', undefined, '0,0', ''],
      ['empty?search=a', undefined, '0,0', ''],
      ['words?research=^(GAM|del)m%2Ba$&maxreturnsize=1', undefined, '2,1', 'gamma\n'],
      ['words?research=[[:digit:]]{2}&maxreturnsize=2', undefined, '1,2', 'Beta 12\ngamma\n'],
      ['words?research=^b&insensitive=false&maxreturnsize=1', undefined, '3,1', 'beta [x]\n'],
      ['words?research=^$', undefined, '0,0', ''],
      ['lines?search=line+7', undefined, '7,100', numberedLines(7, 100)],
      ['lines?search=line+7&maxreturnsize=2', '8-0', '70,2', numberedLines(70, 2)],
      ['lines?search=line+7', '8,64', '70,80', numberedLines(70, 80)],
      ['lines?search=line+7', '8-69', '0,0', ''],
      ['lines?research=8$', '-10', '148,2', numberedLines(148, 2)],
      ['large?search=line+199999', undefined, '199999,1', 'line 199999\n'],
      ['large?research=9{5}&maxreturnsize=1', undefined, '99999,1', 'line 99999\n'],
    ])('%s in %s answers %s', async (target, range, found, text) => {
      const answer = await get(`/tmp/${target}`, { ...UTF8, ...(range && { 'X-IBM-Record-Range': range }) });
      expect([answer.status, answer.headers['x-ibm-record-range'], answer.text]).toEqual([200, found, text]);
    });

    test('copes with a pattern that would backtrack for ever', async () => {
      const path = await fileOf(`${'a'.repeat(50_000)}b\n`);
      expect((await get(`${path}?research=^(a%2B)%2B$`)).headers['x-ibm-record-range']).toBe('0,0');
    });

    test('takes a record of any length for a string, and up to the limit for a pattern', async () => {
      const path = await fileOf(`${'x'.repeat(1_000_001)}needle\n`);
      expect((await get(`${path}?search=needle`)).headers['x-ibm-record-range']).toBe('0,1');
      expectError(await get(`${path}?research=needle`), 413, 'limits.searchedRecordBytes');
    });
  });

  test.each([
    ['?search=a&research=a', {}, 'together'],
    ['?search=a', BINARY, 'text'],
    ['?research=a', BINARY, 'text'],
    ['?search=', {}, 'empty'],
    ['?research=(', {}, 'unmatched ('],
    ['?research=(a)%5C1', {}, 'back-references'],
    ['?maxreturnsize=5', {}, 'maxreturnsize'],
    ['?search=a&maxreturnsize=0', {}, 'maxreturnsize'],
    ['?search=a&maxreturnsize=1.5', {}, 'maxreturnsize'],
    ['?search=a&insensitive=maybe', {}, 'insensitive'],
    ['', { Range: 'bytes=0-9' }, 'binary'],
    ['', { ...BINARY, Range: 'bytes=0-1,5-6' }, 'Range'],
    ['', { ...BINARY, Range: 'bytes=-' }, 'Range'],
    ['', { ...BINARY, Range: '0-9' }, 'Range'],
    ['', { ...BINARY, Range: 'bytes=0-9', 'X-IBM-Record-Range': '0,1' }, 'together'],
    ['', { 'X-IBM-Record-Range': '5' }, 'X-IBM-Record-Range'],
    ['', { 'X-IBM-Record-Range': ',5' }, 'X-IBM-Record-Range'],
    ['', { 'X-IBM-Data-Type': 'record' }, 'text or binary'],
    ['', { 'X-IBM-Data-Type': 'text;encoding=037' }, 'fileEncoding'],
    ['', { 'X-IBM-Data-Type': 'text;crlf=yes' }, 'crlf'],
  ])('%s with %j is refused', async (query, headers, text) => {
    expectError(await get(`/tmp/words${query}`, headers), 400, text);
  });

  test('no mixture of headers and parameters is an unforeseen error', () => {
    const from = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 });
    const headers = fc.record(
      {
        'X-IBM-Data-Type': fc
          .tuple(fc.constantFrom('text', 'binary'), from(';', ';crlf=true', ';fileEncoding=', '939', 'utf16', '"'))
          .map((parts) => parts.join('')),
        'Content-Type': from('text/plain', ';charset=', 'utf-8', '1399', '"', 'ÿ', '\t', '\u00a0'),
        Range: from('bytes=', '0', '7', '-', ','),
        'X-IBM-Record-Range': from('0', '3', '-', ',', '9'.repeat(19)),
        'If-None-Match': from('"', 'W/', ',', 'A'),
      },
      { requiredKeys: [] },
    );
    const query = from('&search=a', '&research=a', '&maxreturnsize=1', '%', '*', '[', '%00');
    return fc.assert(
      fc.asyncProperty(query, headers, async (parameters, fields) => {
        const { status, json } = await get(`/tmp/words?${parameters}`, fields);
        if (status >= 400) expect(json.message).not.toMatch(/Unhandled/);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
