import { expectError } from '../../uss/transfer-support';
import { addOwner, DS, failureOf, namesIn } from '../support';

export function utilities(sandbox) {
  let user;
  beforeEach(async () => (user = await addOwner(sandbox)));
  const ask = (request, to, dsn, member, more) =>
    user.utility(to, { request, 'from-dataset': { dsn: user.dsn(dsn), member }, ...more });

  test('rename', async () => {
    await user.make('OLD', { A: 'a\n', B: 'b\n' });
    await user.make('TAKEN', {});
    expect((await ask('rename', 'NEW', 'old')).status).toBe(200);
    expect((await ask('rename', 'NEW(C)', 'NEW', 'a')).status).toBe(200);
    expect(failureOf(await ask('rename', 'X', 'OLD'))).toEqual([500, 1, 8, 6, 'data set rename failed']);
    expect(failureOf(await ask('rename', 'TAKEN', 'NEW'))).toEqual([500, 1, 8, 6, 'data set rename failed']);
    expect(failureOf(await ask('rename', 'NINECHARS', 'NEW'))).toEqual([500, 1, 8, 6, 'data set rename failed']);
    expect(failureOf(await ask('rename', 'NEW(D)', 'NEW', 'A'))).toEqual([500, 4, 8, 0, 'Rename member failed']);
    expect(failureOf(await ask('rename', 'NEW(B)', 'NEW', 'C'))).toEqual([500, 4, 4, 0, 'Rename member failed']);
    expectError(await ask('rename', 'TAKEN(C)', 'NEW', 'C'), 500, "much match 'to' dsn");
    const json = { request: 'rename', 'from-dataset': { dsn: user.dsn('NEW') } };
    expectError(await user.put(`${DS}/-(OTHER)/${user.dsn('X')}`, { json }), 404, 'not found');
    expect(namesIn(await user.list())).toEqual(['NEW', 'TAKEN']);
    expect(namesIn(await user.members('NEW'))).toEqual(['B', 'C']);
    expect(await user.text('NEW(C)')).toBe('a\n');
  });

  test('copy of members', async () => {
    await user.make('FROM', { A: 'a\n', B1: 'b1\n', B2: 'b2\n' });
    await user.make('TO', { B2: 'old\n' });
    expectError(await ask('copy', 'TO', 'FROM', '*'), 500, 'Like-named member already exists');
    expectError(await ask('copy', 'TO(B2)', 'FROM', 'A'), 500, 'Like-named member already exists');
    expectError(await ask('copy', 'TO(X)', 'FROM', 'NONE'), 404, 'Member not found');
    expectError(await ask('copy', 'TO(X)', 'FROM', 'A', { enq: 'ALWAYS' }), 400, 'enq');
    expect(namesIn(await user.members('TO'))).toEqual(['B2']);
    expect((await ask('copy', 'TO', 'FROM', 'B*', { replace: true, enq: 'SHR', progress: {} })).status).toBe(200);
    expect(namesIn(await user.members('TO'))).toEqual(['B1', 'B2']);
    await user.delete(user.url('FROM'));
    expect(await user.text('TO(B2)')).toBe('b2\n');
  });

  test('copy between record formats pads, and refuses to cut', async () => {
    await user.make('F80', 'four\n\n');
    await user.make('V8', 'old\n', { recfm: 'VB', lrecl: 8 });
    await user.make('F3', 'old\n', { lrecl: 3 });
    await user.make('LIB', {}, { lrecl: 10 });
    await ask('copy', 'V8', 'F80');
    await ask('copy', 'LIB(MEM)', 'V8');
    expectError(await ask('copy', 'F3', 'LIB', 'MEM'), 500, 'Truncation');
    expect(await Promise.all(['V8', 'LIB(MEM)', 'F3'].map(user.text))).toEqual(['four\n\n', 'four\n\n', 'old\n']);
  });

  test('a library copy that one member would fail copies none', async () => {
    await user.make('WIDE', { A: 'new\n', B: 'b\n', C: 'too long\n' });
    await user.make('NARROW', { A: 'old\n' }, { lrecl: 4 });
    const answer = await ask('copy', 'NARROW', 'WIDE', '*', { replace: true });
    expectError(answer, 500, `too long for ${user.dsn('NARROW(C)')}`);
    expect([namesIn(await user.members('NARROW')), await user.text('NARROW(A)')]).toEqual([['A'], 'old\n']);
  });

  test('migrate, recall and delete', async () => {
    await user.make('COLD', 'kept\n');
    const hsm = (request) => user.utility('COLD', { request, wait: true });
    const entry = async (more) => (await user.list('.COLD', { 'X-IBM-Attributes': 'base', ...more })).items[0];
    expectError(await hsm('hdelete'), 500, 'NOT MIGRATED');
    for (const recall of [
      () => hsm('hrecall'),
      async () => expect(await user.text('COLD')).toBe('kept\n'),
      async () => expectError(await user.read('COLD', { 'X-IBM-Migrated-Recall': 'nowait' }), 500, 'is migrated'),
      () => entry({ 'X-IBM-Migrated-Recall': 'wait' }),
    ]) {
      expect((await hsm('hmigrate')).status).toBe(200);
      expectError(await user.read('COLD', { 'X-IBM-Migrated-Recall': 'error' }), 500, 'is migrated');
      expect(await entry()).toEqual({ dsname: user.dsn('COLD'), migr: 'YES', vol: 'MIGRAT' });
      await recall();
      expect(await entry()).toMatchObject({ migr: 'NO', dsorg: 'PS' });
    }
    await hsm('hmigrate');
    const elsewhere = (request) => user.put(`${DS}/-(OTHER)/${user.dsn('COLD')}`, { json: { request } });
    for (const request of ['hmigrate', 'hrecall', 'hdelete']) expectError(await elsewhere(request), 404, 'not found');
    expect((await hsm('hdelete')).status).toBe(200);
    expect(await entry()).toBeUndefined();
  });
}
