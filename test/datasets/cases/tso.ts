import { logOn } from '../../tso/support';
import { BINARY, ebcdic, expectError, FS } from '../../uss/transfer-support';
import { addOwner, failureOf, namesIn } from '../support';

const READY = 'READY ';
const NO_ENTRY = 'IDC3009I ** VSAM CATALOG RETURN CODE IS 8 - REASON CODE IS IGG0CLEG-42';

export function tso(sandbox) {
  let user;
  let id;
  beforeEach(async () => ({ userid: id } = user = await addOwner(sandbox)));

  async function quietly(session, ...commands) {
    for (const command of commands) expect([command, ...(await session.lines(command))]).toEqual([command, READY]);
  }

  test('allocated in TSO/E, written by REST, copied to a UNIX file and sorted in ZFILE', async () => {
    expect(await user.output('ALLOC DA(NAMES) NEW CATALOG SPACE(1,1) TRACKS RECFM(F B) LRECL(20)')).toEqual([]);
    expect((await user.write('NAMES', '3 three\nTwo\none\n')).status).toBe(204);
    const json = { request: 'copy', 'from-dataset': { dsn: user.dsn('NAMES'), type: 'text' } };
    expect((await user.put(`${FS}${user.home}/names`, { json })).status).toBe(200);
    expect((await user.zfile(`ZFILE sort -o ${user.home}/sorted ${user.home}/names`)).exitCode).toBe(0);
    expect(await user.readText(`${user.home}/sorted`)).toBe('one\nTwo\n3 three\n');
    expect(await user.output("OGET 'sorted' NAMES")).toEqual([]);
    expect(await user.text('NAMES')).toBe('one\nTwo\n3 three\n');
  });

  test.each([
    ['FREE', (session) => session.lines('FREE FI(HELD)')],
    ['LOGOFF', (session) => session.issue('LOGOFF')],
    ['expiry', () => sandbox.advanceClock(601)],
  ])('a data set held as OLD is in use until %s', async (_, end) => {
    await user.make('DATA', 'before\n');
    const session = await logOn(user);
    await quietly(session, 'ALLOC FI(HELD) DA(DATA) OLD', 'ALLOC FI(TWICE) DA(DATA) SHR', 'FREE FI(TWICE)');
    const refusal = await user.write('DATA', 'during');
    expect(failureOf(refusal)).toEqual([500, 6, 8, 34603530, 'Dynamic allocation failed']);
    const inUse = [
      `IKJ56225I DATA SET ${id}.DATA ALREADY IN USE, TRY LATER+`,
      'IKJ56225I DATA SET IS ALLOCATED TO ANOTHER JOB OR USER',
    ];
    expect(refusal.json.details.slice(0, 3)).toEqual([...inUse, 'IEFA110I DATA SET CONTENTION']);
    expect((await user.read('DATA')).json).toEqual(refusal.json);
    expect(await user.output('ALLOC DA(DATA) SHR')).toEqual(inUse);
    await end(session);
    expect(await user.text('DATA')).toBe('before\n');
    expect((await user.write('DATA', 'after')).status).toBe(204);
  });

  test('one held as SHR can be written, but not deleted or taken as OLD', async () => {
    await user.make('DATA', '');
    await quietly(await logOn(user), 'ALLOC FI(IN) DA(DATA) SHR');
    expect((await user.write('DATA', 'text')).status).toBe(204);
    expectError(await user.delete(user.url('DATA')), 500, 'ALREADY IN USE');
    expect((await user.output('ALLOC DA(DATA)'))[0]).toContain('ALREADY IN USE');
  });

  test('the disposition DELETE acts at FREE or at the end of the session', async () => {
    const session = await logOn(user);
    const allocations = ['FREED', 'KEPT', 'LEFT'].map((name) => `ALLOC FI(${name}) DA(${name}) NEW DELETE`);
    await quietly(session, ...allocations, 'ALLOC FI(TEMP)', 'FREE DA(FREED)', 'FREE FI(KEPT) KEEP');
    expect(namesIn(await user.list())).toEqual(['KEPT', 'LEFT']);
    await session.issue('LOGOFF');
    expect(namesIn(await user.list())).toEqual(['KEPT']);
    expect((await user.create('LEFT')).status).toBe(201);
  });

  test('ALLOCATE, LISTALC and FREE', async () => {
    await user.make('EXEC', {});
    expect(await user.output('ALLOC DA(SECOND) NEW DSNTYPE(LIBRARY,2) BUFNO(5)')).toEqual([]);
    expect((await user.list('.SECOND', { 'X-IBM-Attributes': 'base' })).items).toMatchObject([{ dsorg: 'PO-E' }]);
    const session = await logOn(user);
    await quietly(session, 'ALLOC F(SYSEXEC) DA(EXEC SECOND) SHR', 'ALLOC F(SYSTSIN) DUMMY', `ALLOC F(USS) PATH('/u')`);
    expect(await session.lines('LISTALC STATUS')).toEqual([
      ...['--DDNAME---DISP--', `${id}.EXEC`, '  SYSEXEC  KEEP', `${id}.SECOND`, '           KEEP'],
      ...['NULLFILE  SYSTSIN', '/u', '  USS      KEEP,KEEP', READY],
    ]);
    expect((await session.lines('ALLOC F(USS) DA(EXEC) SHR'))[0]).toMatch(/^IKJ56246I .* NOT ALLOCATED, FILE IN USE$/);
    await quietly(session, 'ALLOC F(USS) DA(EXEC) SHR REUSE', 'FREE F(SYSEXEC SYSTSIN)');
    expect(await session.lines('LISTA')).toEqual([`${id}.EXEC`, READY]);
    expect(await user.output('LISTALC')).toEqual([]);
  });

  test('FREE by name touches only what it names', async () => {
    await user.make('LIB', { A: '', B: '' });
    await Promise.all([user.make('ONE', ''), user.make('TWO', '')]);
    const session = await logOn(user);
    await quietly(session, 'ALLOC F(A) DA(LIB(A)) SHR', 'ALLOC F(B) DA(LIB(B)) SHR', 'ALLOC F(BOTH) DA(ONE TWO) SHR');
    await quietly(session, 'FREE DA(LIB(B))');
    expect((await session.lines('FREE DA(LIB(B))'))[0]).toMatch(/^IKJ56247I .* IS NOT ALLOCATED$/);
    expect(await session.lines('FREE DA(TWO) DELETE')).toEqual([expect.stringContaining('FREE FILE(BOTH)'), READY]);
    expect(await session.lines('LISTALC')).toEqual([`${id}.LIB(A)`, `${id}.ONE`, `${id}.TWO`, READY]);
    expect(namesIn(await user.list())).toEqual(['LIB', 'ONE', 'TWO']);
  });

  test('OCOPY with PATHOPTS(USE) keeps to the access options, and both null files are DUMMY', async () => {
    await user.writeFile(`${user.home}/kept`, 'kept\n');
    const session = await logOn(user);
    await quietly(
      session,
      `ALLOC F(READ) PATH('${user.home}/kept') PATHOPTS(ORDONLY)`,
      `ALLOC F(WRITE) PATH('${user.home}/new') PATHOPTS(OWRONLY,OCREAT)`,
      "ALLOC F(NULL1) DA('NULLFILE')",
      "ALLOC F(NULL2) PATH('/dev/null')",
      'OCOPY INDD(READ) OUTDD(NULL2) PATHOPTS(USE)',
      'OCOPY INDD(READ) OUTDD(WRITE) PATHOPTS(USE)',
    );
    expect((await session.lines('OCOPY INDD(NULL1) OUTDD(READ) PATHOPTS(USE)'))[0]).toContain('DO NOT ALLOW WRITING');
    expect((await session.lines('OCOPY INDD(WRITE) OUTDD(NULL1) PATHOPTS(USE)'))[0]).toContain('DO NOT ALLOW READING');
    for (const name of ['kept', 'new']) expect(await user.readText(`${user.home}/${name}`)).toBe('kept\n');
  });

  test('LISTDS, LISTCAT, RENAME and DELETE', async () => {
    await user.make('LIB', { MEM1: '', MEM2: '' }, { blksize: 32720 });
    await user.make('X.ONE', '');
    const inCatalog = '     IN-CAT --- CATALOG.USER';
    for (const [command, ...lines] of [
      ['RENAME LIB(MEM2) (MEM3)'],
      ['DELETE LIB(MEM3)', 'IDC0549I MEMBER MEM3 DELETED'],
      [
        'LISTDS LIB MEMBERS',
        ...[`${id}.LIB`, '--RECFM-LRECL-BLKSIZE-DSORG', '  FB    80    32720   PO', ''],
        ...['--VOLUMES--', '  VOL001', '--MEMBERS--', '  MEM1'],
      ],
      ['RENAME X.ONE X.TWO'],
      ['LISTCAT', 'IN CATALOG:CATALOG.USER', `${id}.LIB`, `${id}.X.TWO`],
      [`LISTCAT LEVEL(${id}.X)`, `NONVSAM ------- ${id}.X.TWO`, inCatalog],
      [`LISTC ENT('${id}.*')`, `NONVSAM ------- ${id}.LIB`, inCatalog],
      ['DELETE (X.* LIB)', `IDC0550I ENTRY (A) ${id}.X.TWO DELETED`, `IDC0550I ENTRY (A) ${id}.LIB DELETED`],
    ]) {
      expect([command, ...(await user.output(command))]).toEqual([command, ...lines]);
    }
  });

  test("refusals are the host's", async () => {
    await user.make('X', '');
    for (const [command, ...lines] of [
      ['ALLOC DA(NONE) SHR', `IKJ56228I DATA SET ${id}.NONE NOT IN CATALOG OR CATALOG CAN NOT BE ACCESSED`],
      [
        'ALLOC DA(X) NEW',
        ...[`IKJ56893I DATA SET ${id}.X NOT ALLOCATED+`, `IGD17101I DATA SET ${id}.X`],
        ...['NOT DEFINED BECAUSE DUPLICATE NAME EXISTS IN CATALOG', 'RETURN CODE IS 8 REASON CODE IS 38 IGG0CLEH'],
      ],
      ['ALLOC FI(IN) SHR', 'IKJ56701I MISSING DATA SET NAME'],
      ["ALLOC FI(IN) PATH('/none')", 'IKJ56228I PATH /none NOT IN CATALOG OR CATALOG CAN NOT BE ACCESSED'],
      ['HRECALL X', 'ZSB0001I THE COMMAND HRECALL IS NOT EMULATED BY ZSANDBOX'],
      ['FREE FI(INDD)', 'IKJ56247I FILE INDD NOT FREED, IS NOT ALLOCATED'],
      ['LISTDS NONE', `${id}.NONE`, `IKJ58503I DATA SET '${id}.NONE' NOT IN CATALOG`],
      [
        'LISTCAT ENTRIES(NONE)',
        ...[`IDC3012I ENTRY ${id}.NONE NOT FOUND`, NO_ENTRY, `IDC1566I ** ${id}.NONE NOT LISTED`, 'IDC0014I LASTCC=4'],
      ],
      ['LISTCAT ENTRIES(X) LEVEL(SYS1)', "IDC3226I INCONSISTENT PARAMETERS INVOLVING 'LEVEL'", 'IDC0014I LASTCC=12'],
      [
        'DELETE NONE',
        ...[`IDC3012I ENTRY ${id}.NONE NOT FOUND`, NO_ENTRY, `IDC0551I ** ENTRY ${id}.NONE NOT DELETED`],
        'IDC0014I LASTCC=8',
      ],
      ['DELETE X CLUSTER', 'ZSB0001I THE OPERAND CLUSTER IS NOT EMULATED BY ZSANDBOX'],
      ["OGET '/nowhere' Y", expect.stringMatching(/^BPXF105E RETURN CODE 00000081, .* HFS FILE \/nowhere\.$/)],
    ]) {
      expect([command, ...(await user.output(command))]).toEqual([command, ...lines]);
    }
    const session = await logOn(user);
    await quietly(session, "ALLOC FI(THEIRS) DA('SYS1.PARMLIB') SHR");
    for (const command of [
      "DELETE 'SYS1.PARMLIB'",
      "RENAME 'SYS1.PARMLIB' MINE",
      "ALLOC DA('SYS1.PARMLIB') OLD DELETE",
      "OGET '/etc/hello.txt' 'SYS1.PARMLIB(HELLO)'",
      'FREE FI(THEIRS) DELETE',
    ]) {
      expect((await session.lines(command))[0]).toMatch(/^ICH408I /);
    }
    await session.issue('LOGOFF');
    expect(namesIn(await user.list())).toEqual(['X']);
  });

  test('OGET and OPUT', async () => {
    const text = `[${'x'.repeat(300)}]\nb\n`;
    await user.writeFile(`${user.home}/Text`, text);
    await user.make('SHORT', '', { lrecl: 2 });
    expect(await user.output(`OGET '${user.home}/Text' MADE`)).toEqual([]);
    expect(await user.text('MADE')).toBe(text);
    expect(await user.output("OGET 'Text' SHORT CONVERT((BPXFX311))")).toEqual([expect.stringContaining('TRUNCATED')]);
    expect((await user.read('SHORT', BINARY)).text).toBe('[xb ');
    await user.output("OPUT SHORT 'back' CONVERT((BPXFX311))");
    expect(await user.readText(`${user.home}/back`)).toBe('[x\nb\n');
    await user.output("OGET 'back' SHORT CONVERT(YES)");
    await user.output("OPUT SHORT 'raw' BINARY");
    expect(await user.readBytes(`${user.home}/raw`)).toEqual(Buffer.concat([Buffer.of(0xba), ebcdic('xb ')]));
  });

  test('OCOPY has a last word on bad operands', async () => {
    const session = await logOn(user);
    await quietly(session, 'PROFILE NOPROMPT');
    expect(await session.lines('OCOPY INDD(A) OUTDD(B) FOO')).toEqual([
      'IKJ56712I INVALID KEYWORD, FOO',
      'BPXF101E RETURN CODE 00000004 RECEIVED DURING PARSING OF THE COMMAND',
      READY,
    ]);
  });

  test('OCOPY joins a concatenation, and appends for MOD', async () => {
    await user.make('LIB', { A: 'a\n', B: 'b\n' });
    await user.make('LOG', 'first\n', { recfm: 'VB' });
    await quietly(
      await logOn(user),
      'ALLOC FI(IN) DA(LIB(A) LIB(B)) SHR',
      'ALLOC FI(TEMP)',
      "ALLOC FI(FILE) PATH('joined') PATHOPTS(OWRONLY,OCREAT) PATHMODE(SIRUSR,SIWUSR)",
      'ALLOC FI(LOG) DA(LOG) MOD',
      'OCOPY INDD(IN) OUTDD(TEMP)',
      'OCOPY INDD(TEMP) OUTDD(FILE) TEXT',
      'OCOPY INDD(FILE) OUTDD(LOG)',
      'FREE ALL',
    );
    expect(await user.readText(`${user.home}/joined`)).toBe('a\nb\n');
    expect(await user.text('LOG')).toBe('first\na\nb\n');
  });
}
