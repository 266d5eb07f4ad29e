import fc from 'fast-check';
import { expectError } from '../../uss/transfer-support';
import { addOwner, DS, failureOf, namesIn } from '../support';

const BASE = { 'X-IBM-Attributes': 'base' };
const DATE = expect.stringMatching(/^\d{4}\/\d\d\/\d\d$/);

export function catalog(sandbox) {
  test('only the first system has samples', async () => {
    const list = async (headers) => (await sandbox.admin.get(`${DS}?dslevel=ibmuser.*`, { headers })).json;
    expect(namesIn(await list())).toEqual(['SAMPLE.COBOL', 'SAMPLE.DATA', 'SAMPLE.JCL', 'SAMPLE.NOTES']);
    expect((await sandbox.admin.get(`${DS}/IBMUSER.SAMPLE.JCL(IEFBR14)`)).text).toContain('EXEC PGM=IEFBR14\n');
    expect(await list({ 'X-IBM-Target-System': 'SY2' })).toEqual({ items: [], returnedRows: 0, JSONversion: 1 });
  });

  test('attributes are strings, and like copies them', async () => {
    const user = await addOwner(sandbox);
    const wanted = { dsorg: 'PO', alcunit: 'CYL', primary: 2, dirblk: 5, recfm: 'fb', lrecl: 80, blksize: 6160 };
    // As Zowe sends it: JSON without a Content-Type.
    const created = await user.post(user.url('pds'), { body: JSON.stringify({ ...wanted, volser: 'work01' }) });
    expect([created.status, created.text]).toEqual([201, '']);
    await user.create('PDSE', { like: user.dsn('pds'), dsntype: 'LIBRARY' });
    await user.create('SEQ', { recfm: 'VB', lrecl: 260 });
    const [pds, pdse, sequential] = (await user.list('', BASE)).items;
    expect(pds).toEqual({
      ...{ dsname: user.dsn('PDS'), catnm: 'CATALOG.USER', dsorg: 'PO', dsntp: 'PDS' },
      ...{ recfm: 'FB', lrecl: '80', blksz: '6160', cdate: DATE, rdate: '***None***', edate: '***None***' },
      ...{ spacu: 'CYLINDERS', sizex: '30', extx: '1', used: '3', vol: 'WORK01', vols: 'WORK01', dev: '3390' },
      ...{ migr: 'NO', ovf: 'NO', mvol: 'N' },
    });
    expect(pdse).toMatchObject({ dsorg: 'PO-E', dsntp: 'LIBRARY', blksz: '6160', sizex: '30' });
    expect([sequential.dsorg, sequential.dsntp, sequential.blksz]).toEqual(['PS', undefined, '27998']);
    expect((await user.list('&volser=work01', { 'X-IBM-Attributes': 'vol' })).items).toEqual([
      { dsname: user.dsn('PDS'), vol: 'WORK01' },
    ]);
    expect((await user.get(`${DS}/-(WORK01)/${user.dsn('PDS')}/member`)).status).toBe(200);
    expect((await user.get(`${DS}/-(OTHER)/${user.dsn('PDS')}/member`)).status).toBe(404);
    expect((await user.create('ODD', { lrecl: 133, blksize: 6160 })).headers['x-sandbox-warning']).toContain('6160');
  });

  test('lists go by pattern and in EBCDIC order, a page at a time', async () => {
    const user = await addOwner(sandbox);
    await Promise.all(['B1', 'BX', 'B.LIKE', 'B', 'B#.C', 'A.C'].map((name) => user.create(name)));
    expect(namesIn(await user.list())).toEqual(['A.C', 'B', 'B.LIKE', 'B#.C', 'BX', 'B1']);
    expect(namesIn(await user.list('.b'))).toEqual(['B', 'B.LIKE']);
    expect(namesIn(await user.list('.*.C'))).toEqual(['A.C', 'B#.C']);
    expect(namesIn(await user.list('.B%25'))).toEqual(['B#.C', 'BX', 'B1']);
    expect(await user.list('.ABCDEFGH*')).toEqual({ items: [], returnedRows: 0, JSONversion: 1 });
    const page = (more) => user.list(`&start=${user.dsn('b')}`, { 'X-IBM-Max-Items': '2', ...more });
    const items = [{ dsname: user.dsn('B') }, { dsname: user.dsn('B.LIKE') }];
    expect(await page()).toEqual({ items, returnedRows: 2, moreRows: true, JSONversion: 1 });
    expect(await page({ 'X-IBM-Attributes': 'dsname,total' })).toMatchObject({ items, totalRows: 5 });
    expect(await page({ 'X-IBM-Max-Items': '5' })).not.toHaveProperty('moreRows');
  });

  test('members have ISPF statistics', async () => {
    const user = await addOwner(sandbox);
    await user.make('LIB', { A1: 'one\n', AB: '', B: '', '#C': '' });
    await user.write('LIB(a1)', 'one\ntwo\n');
    expect(namesIn(await user.members('LIB'))).toEqual(['#C', 'AB', 'A1', 'B']);
    expect(namesIn(await user.members('LIB', '?pattern=a*'))).toEqual(['AB', 'A1']);
    expect((await user.members('LIB', '?start=a1', { ...BASE, 'X-IBM-Max-Items': '1' })).items).toEqual([
      {
        ...{ member: 'A1', vers: 1, mod: 1, cnorc: 2, inorc: 1, mnorc: 0, user: user.userid, sclm: 'N' },
        ...{ c4date: DATE, m4date: DATE, mtime: expect.stringMatching(/^\d\d:\d\d$/), msec: expect.any(String) },
      },
    ]);
    expect((await user.delete(user.url('LIB(AB)'))).status).toBe(204);
    expect(namesIn(await user.members('LIB'))).toEqual(['#C', 'A1', 'B']);
    await user.delete(user.url('LIB'));
    await user.make('LIB', {});
    expect(await user.members('LIB')).toEqual({ items: [], returnedRows: 0, JSONversion: 1 });
  });

  test("errors are the host's", async () => {
    const user = await addOwner(sandbox);
    await user.make('LIB', {});
    const [missing, library] = [user.url('NONE'), user.url('LIB')];
    const allocation = 'Dynamic allocation Error';
    for (const [method, path, ...expected] of [
      ['GET', missing, 404, 6, 8, 386400778, 'Data set not found.'],
      ['PUT', missing, 404, 6, 8, 386400778, 'Data set not found.'],
      ['GET', `${missing}/member`, 404, 4, 8, 0, 'LMINIT error'],
      ['DELETE', missing, 404, 4, 8, 0, 'LMERASE error'],
      ['GET', `${library}(NONE)`, 404, 6, 8, 524, 'Member not found'],
      ['GET', `${library}/member?pattern=TOOLONGPATTERN`, 400, 1, 4, 13, 'pattern'],
      ['POST', library, 500, 8, -26868, 0, allocation],
      ['POST', `${DS}/SYS1.MINE`, 500, 8, 900, 7, allocation],
      ['POST', user.url('1ST'), 500, 8, 860, 2, allocation],
      ['POST', user.url('NINECHARS'), 500, 8, 860, 2, allocation],
      ['POST', `${missing}(MEMBER)`, 500, 8, 860, 2, allocation],
      ['GET', user.url('A.'.repeat(22) + 'A'), 400, 1, 4, 2, 'Invalid data set name length.'],
    ]) {
      const answer = await user.request(method, path, method === 'POST' ? { json: {} } : {});
      expect([method, path, ...failureOf(answer)]).toEqual([method, path, ...expected]);
    }
    expectError(await user.create('BAD', { recfm: 'X' }), 500, 'record format');
    expectError(await user.create('BAD', { lrecl: 40000 }), 500, 'record length');
    expectError(await user.get(DS), 400, 'dslevel');
    expect(namesIn(await user.list())).toEqual(['LIB']);
  });

  test('what is not emulated says so', async () => {
    const user = await addOwner(sandbox);
    const answers = await Promise.all([
      user.create('VSAM', { dsorg: 'VS' }),
      user.read('GDG(-1)'),
      user.read('ANY', { 'X-IBM-Obtain-ENQ': 'EXCLU' }),
      user.put('/zosmf/restfiles/ams', { json: { input: ['LISTCAT'] } }),
      user.put('/zosmf/restfiles/mfs/OMVS.ZFS', { json: { action: 'mount' } }),
    ]);
    answers.forEach((answer) => expectError(answer, 501, 'not emulated'));
  });

  test('others may read, but not change', async () => {
    const [owner, other] = [await addOwner(sandbox), await addOwner(sandbox)];
    await owner.make('LIB', { MEM: 'mine\n' });
    const member = owner.url('LIB(MEM)');
    const from = { 'from-dataset': { dsn: owner.dsn('LIB') } };
    expectError(await other.put(member, { body: 'yours' }), 500, 'Authorization failed');
    expectError(await other.delete(member), 500, 'Authorization failed');
    expectError(await other.delete(owner.url('LIB')), 500, 'Authorization failed');
    expectError(await other.put(owner.url('LIB'), { json: { request: 'hmigrate' } }), 500, 'Authorization failed');
    expectError(await other.utility('TAKEN', { request: 'rename', ...from }), 500, 'data set rename failed');
    expect((await other.get(member)).text).toBe('mine\n');
    expect((await sandbox.admin.delete(member)).status).toBe(204);
  });

  test('no name or body gives an unexplained error', async () => {
    const user = await addOwner(sandbox);
    await user.make('A', { A: 'a' });
    const piece = fc.constantFrom(
      'A',
      '.A',
      '(A)',
      '(',
      ')',
      '()',
      '/',
      '/member',
      '-(V)/',
      '*',
      '%C3%9F',
      '%00',
      '%0A',
    );
    const value = fc.constantFrom(0, -1, 1.5, 1e30, '', 'U', 'VB', 'PO', '*', user.dsn('A'), [], {}, true);
    const source = fc.dictionary(fc.constantFrom('dsn', 'member', 'filename'), value);
    const key = fc.constantFrom('recfm', 'lrecl', 'blksize', 'dsorg', 'like', 'primary', 'avgblk', 'volser');
    const utility = fc.record({ request: fc.constantFrom('copy', 'rename', 'hdelete'), 'from-dataset': source });
    const request = fc.oneof(
      fc.tuple(fc.constant('GET'), fc.constant(undefined)),
      fc.tuple(fc.constant('POST'), fc.dictionary(key, value, { maxKeys: 2 })),
      fc.tuple(fc.constant('PUT'), utility),
    );
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 3 }), request, async (pieces, [method, json]) => {
      const answer = await user.request(method, user.url(`A${pieces.join('')}`), { json });
      if (answer.status >= 300) expect(answer.json.category).toBeLessThan(16);
    });
    await fc.assert(property, { seed: 6, numRuns: 150 });
  });
}
