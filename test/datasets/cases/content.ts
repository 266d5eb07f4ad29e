import { BINARY, ebcdic, ED_SCRIPT, expectError, hex, numberedLines, UTF8 } from '../../uss/transfer-support';
import { addOwner, failureOf, RECORD } from '../support';

export function content(sandbox) {
  let user;
  beforeAll(async () => (user = await addOwner(sandbox)));

  test('fixed records are padded when written, and trimmed when read as text', async () => {
    await user.make('FIXED', 'HELLO  \n\nworld');
    const records = ['HELLO', '', 'world'].map((line) => ebcdic(line.padEnd(80)));
    expect(await user.text('FIXED')).toBe('HELLO\n\nworld\n');
    expect((await user.read('FIXED', BINARY)).bytes).toEqual(Buffer.concat(records));
    expect((await user.read('FIXED', RECORD)).bytes).toEqual(
      Buffer.concat(records.flatMap((record) => [hex('00000050'), record])),
    );
  });

  test.each([
    ['FB', 3, '00000003 001525 00000003 ff4000'],
    ['VB', 7, '00000003 001525 00000002 ff40'],
    ['U', 0, '00000003 001525 00000002 ff40'],
  ])('binary data fills %s records', async (recfm, lrecl, records) => {
    await user.create(`BIN.${recfm}`, { recfm, lrecl, blksize: recfm === 'U' ? 3 : 0 });
    await user.write(`BIN.${recfm}`, hex('001525ff40'), BINARY);
    expect((await user.read(`BIN.${recfm}`, RECORD)).bytes).toEqual(hex(records));
  });

  test('record mode keeps the boundaries, and a broken stream changes nothing', async () => {
    const records = hex('00000002 1540 00000000 00000001 c1');
    await user.create('RECORDS', { recfm: 'V' });
    expect((await user.write('RECORDS', records, RECORD)).status).toBe(204);
    expectError(await user.write('RECORDS', hex('00000005 c1'), RECORD), 400, 'series of records');
    expect((await user.read('RECORDS', RECORD)).bytes).toEqual(records);
    const range = async (value) => user.read('RECORDS', { ...RECORD, 'X-IBM-Record-Range': value });
    expect((await range('1,1')).bytes).toEqual(hex('00000000'));
    expect((await range('-1')).bytes).toEqual(hex('00000001 c1'));
    expectError(await range('3-4'), 500, 'selects no records');
  });

  test.each([
    ['FB', 5],
    ['VB', 9],
  ])('a long line in %s is cut, the rest is written, and then the write fails', async (recfm, lrecl) => {
    await user.make(`CUT.${recfm}`, '12345\n', { recfm, lrecl });
    const answer = await user.write(`CUT.${recfm}`, `a\n${'123456'.repeat(30_000)}\nb\n`);
    expect(failureOf(answer)).toEqual([500, 6, 8, 520, 'fwrite() error']);
    expect(answer.json.details[0]).toMatch(/^EDC5003I Truncation of a record/);
    expect(await user.text(`CUT.${recfm}`)).toBe('a\n12345\nb\n');
  });

  test('a line that is cut because its UTF-8 was taken as ISO8859-1 comes with that warning', async () => {
    await user.create('NARROW', { lrecl: 3 });
    const answer = await user.write('NARROW', 'été\n');
    expectError(answer, 500, 'EDC5003I');
    expect(answer.headers['x-sandbox-warning']).toContain('looks like UTF-8');
  });

  test.each([
    ['IBM-037', 'ba 51 40 40'],
    ['ISO8859-1', '5b e9 20 20'],
    ['UTF-8', '5b c3a9 20'],
  ])('text in %s', async (page, bytes) => {
    const headers = { ...UTF8, 'X-IBM-Data-Type': `text;fileEncoding=${page}` };
    await user.create('PAGES', { lrecl: 4 });
    await user.write('PAGES', '[é\n', headers);
    expect((await user.read('PAGES', BINARY)).bytes).toEqual(hex(bytes));
    expect((await user.read('PAGES', headers)).text).toBe('[é\n');
  });

  test('search, ranges, ETags and ed scripts work as for UNIX files', async () => {
    await user.make('BIG', { LINES: numberedLines(0, 20_000) });
    const name = 'BIG(LINES)';
    expect(await user.text(name)).toBe(numberedLines(0, 20_000));
    const found = await user.get(`${user.url(name)}?research=LINE.1999[89]$&maxreturnsize=1`);
    expect([found.text, found.headers['x-ibm-record-range']]).toEqual(['line 19998\n', '19998,1']);
    const searched = (range) =>
      user.get(`${user.url(name)}?search=line+7&maxreturnsize=2`, { headers: { 'X-IBM-Record-Range': range } });
    const inRange = await searched('100-7500');
    expect([inRange.text, inRange.headers['x-ibm-record-range']]).toEqual([numberedLines(700, 2), '700,2']);
    expectError(await searched('20000,1'), 500, 'selects no records');
    expect((await user.read(name, { 'X-IBM-Record-Range': '15000,2' })).text).toBe(numberedLines(15_000, 2));
    expect((await user.read(name, { ...BINARY, 'X-IBM-Record-Range': '7,1' })).bytes).toEqual(
      ebcdic('line 7'.padEnd(80)),
    );

    expect((await user.read(name, { 'X-IBM-Record-Range': '-1' })).text).toBe('line 19999\n');
    expectError(await user.read(name, { 'X-IBM-Record-Range': `${'9'.repeat(20)},1` }), 500, 'selects no records');

    const { etag } = found.headers;
    expect((await user.read(name, { 'If-None-Match': etag })).status).toBe(304);
    const edited = await user.write(name, '2,$d\n1s/line/row/\n', { ...ED_SCRIPT, 'If-Match': etag });
    expect((await user.write(name, 'late', { 'If-Match': etag })).status).toBe(412);
    const after = await user.read(name);
    expect([edited.status, after.text, after.headers.etag]).toEqual([204, 'row 0\n', edited.headers.etag]);
  });

  test('a newline byte within a record neither shifts a search nor lets an edit split the record', async () => {
    // A, then 158 in packed decimal; BBB; CCC.
    const stored = hex('c1158c c2c2c2 c3c3c3');
    await user.create('PACKED', { lrecl: 3 });
    await user.write('PACKED', stored, BINARY);
    const search = async (query, headers) => {
      const answer = await user.get(`${user.url('PACKED')}?${query}`, { headers });
      return [answer.headers['x-ibm-record-range'], answer.text];
    };
    expect(await search('search=b')).toEqual(['1,2', 'BBB\nCCC\n']);
    expect(await search('research=.', { 'X-IBM-Record-Range': '-1' })).toEqual(['2,1', 'CCC\n']);
    expect(await search('search=a', { 'X-IBM-Record-Range': '1,2' })).toEqual(['0,0', '']);
    expect(await search('search=a&maxreturnsize=1')).toEqual(['0,1', (await user.text('PACKED')).slice(0, 4)]);
    expectError(await user.write('PACKED', '$d\n', ED_SCRIPT), 500, 'holds a newline byte');
    expect((await user.read('PACKED', BINARY)).bytes).toEqual(stored);
  });

  test('of writers with the same ETag one wins, and members written at once all arrive', async () => {
    await user.make('RACE', { ONE: 'first' });
    const { etag } = (await user.read('RACE(ONE)')).headers;
    const many = (write) => Promise.all(Array.from({ length: 10 }, (_, index) => write(index)));
    const rivals = await many((index) => user.write('RACE(ONE)', `${index}`, { 'If-Match': etag }));
    expect(rivals.map(({ status }) => status).sort()).toEqual([204, ...Array(9).fill(412)]);
    await many((index) => user.write(`RACE(M${index})`, `${index}`));
    expect((await user.members('RACE')).returnedRows).toBe(11);
  });

  test('large edits sent at once all arrive, though one of them fails', async () => {
    await user.make('TURNS', 'x\n'.repeat(40), { lrecl: 32_000 });
    const scripts = ['a\nA\n.\n', '99d\n', 'a\nB\n.\n', 'a\nC\n.\n'];
    const answers = await Promise.all(scripts.map((script) => user.write('TURNS', script, ED_SCRIPT)));
    expect(answers.map(({ status }) => status)).toEqual([204, 500, 204, 204]);
    expect((await user.text('TURNS')).slice(80).trim().split('\n').sort()).toEqual(['A', 'B', 'C']);
  });

  test('a library needs a member, and a sequential data set has none', async () => {
    await user.make('PO', {});
    await user.make('PS', '');
    expectError(await user.write('PO', 'text'), 500, 'Name one of its members');
    expectError(await user.read('PS(MEM)'), 500, 'not partitioned');
    expectError(await user.get(`${user.url('PS')}/member`), 500, 'not partitioned');
  });
}
