import { send } from '../../support';
import { privateDataSet, privateFile, SEQUENTIAL } from '../routes';
import { DS, FS, PASSWORD, peopleOf, PRIVATE, succeed, summary } from '../support';

const FILE_DENIED = /Permission denied|not permitted|RETURN CODE 0000006F/i;
const DATA_SET_DENIED = /ICH408I|Authorization failed|EDC5051I/;

export function sideDoors(sandbox) {
  let owner, other, admin, hidden, directory, visible, dataSet;

  const zfile = async (command) => summary(await other.post('/zfile/v1/commands', { json: { command } }));
  const utility = async (path, json) => summary(await other.put(path, { json }));
  async function tso(...commands) {
    let [servletKey, output] = [undefined, ''];
    for (const command of [...commands, 'LOGOFF']) {
      const { json, text } = await other.tso(command, { cmdState: 'stateful', servletKey });
      [servletKey, output] = [json.servletKey, output + text];
    }
    return output;
  }

  const ownersThings = async () => [
    (await owner.zfile(`ls -l ${hidden} ${visible}; ls ${directory}; cat ${hidden} ${visible}`)).stdout,
    (await owner.get(`${DS}/${dataSet}`)).text,
  ];
  let before;

  // One file is protected by its directory, and one, in a directory open to all, by its own mode.
  beforeAll(async () => {
    ({ owner, other, admin } = peopleOf(sandbox));
    [hidden, dataSet, visible] = [await privateFile({ owner }), await privateDataSet({ owner }), '/tmp/owners'];
    directory = hidden.replace(/\/file$/, '');
    await owner.zfile(`echo ${PRIVATE} > ${visible}; chmod 600 ${visible}`);
    await other.zfile(`echo mine > mine; ln -s ${visible} link; ln -s ${directory} tunnel`);
    await succeed(other.post(`${DS}/OTHER.MINE`, { json: SEQUENTIAL }));
    before = await ownersThings();
    expect(before.join('').split(PRIVATE)).toHaveLength(4);
  });
  afterEach(async () => expect(await ownersThings()).toEqual(before));

  async function expectRefusal(attempt, refusal) {
    const answer = await attempt;
    expect(answer).toMatch(refusal);
    expect(answer).not.toContain(PRIVATE);
  }

  // prettier-ignore
  test.each([
    'cat @', 'cat < @', 'head @', 'tail @', 'hex @', 'grep . @', 'sed p @', 'sort @', 'sort -m @', 'dd if=@', 'cp @ copy',
    'sh @', 'perl @', 'echo `cat @`', 'echo @ | xargs cat', 'echo x > @', 'echo x >> @', 'echo x | tee @', 'dd if=mine of=@',
    'sort -o @ mine', 'cp mine @', 'mv mine @', 'mv @ moved', 'rm -f @', 'chmod 666 @', 'chown OTHER @', 'ln -f mine @',
  ])('ZFILE %s', async (command) => {
    for (const path of [hidden, visible]) await expectRefusal(zfile(command.replace('@', path)), FILE_DENIED);
  });

  test.each(['cat link', 'echo x > link', 'chmod 666 link', 'cat tunnel/file', 'ls tunnel/', 'cp -R tunnel/ copy'])(
    'ZFILE %s, by a symbolic link',
    (command) => expectRefusal(zfile(command), FILE_DENIED),
  );

  test('a hard link keeps the mode of its file', () =>
    expectRefusal(zfile(`ln ${visible} hard; cat hard; rm hard`), FILE_DENIED));

  test('REST reads, lists and utilities', async () => {
    const mine = `${other.home}/mine`;
    for (const path of [hidden, visible]) {
      for (const [target, json] of [
        [`${FS}${other.home}/copy`, { request: 'copy', from: path }],
        [`${FS}${other.home}/moved`, { request: 'move', from: path }],
        [`${DS}/OTHER.MINE`, { request: 'copy', 'from-file': { filename: path } }],
        [FS + path, { request: 'copy', from: mine }],
        [FS + path, { request: 'copy', 'from-dataset': { dsn: 'OTHER.MINE' } }],
        [FS + path, { request: 'move', from: mine }],
        [FS + path, { request: 'link', from: mine, type: 'symbol', force: true }],
        [FS + path, { request: 'unlink' }],
        [FS + path, { request: 'chmod', mode: '666' }],
        [FS + path, { request: 'chown', owner: 'OTHER' }],
        [FS + path, { request: 'chtag', action: 'set', type: 'binary' }],
        [FS + path, { request: 'extattr', reset: 's' }],
        [FS + path, { request: 'setfacl', modify: 'user:OTHER:rw-' }],
      ])
        await expectRefusal(utility(target, json), FILE_DENIED);
    }
    for (const path of ['/u/other/link', '/u/other/tunnel/file', `${visible}?search=EYES`, `?path=${directory}`])
      await expectRefusal(other.get(FS + path).then(summary), FILE_DENIED);
    expect((await other.get(`${FS}?path=/u&depth=9&name=file`)).text).not.toContain('/file"');
  });

  test('REST utilities on a data set', async () => {
    for (const [target, json] of [
      [`${DS}/OTHER.MINE`, { request: 'copy', 'from-dataset': { dsn: dataSet } }],
      [`${DS}/OTHER.TAKEN`, { request: 'rename', 'from-dataset': { dsn: dataSet } }],
      [`${FS}${other.home}/copy`, { request: 'copy', 'from-dataset': { dsn: dataSet } }],
      [`${DS}/${dataSet}`, { request: 'copy', 'from-dataset': { dsn: 'OTHER.MINE' } }],
      [`${DS}/${dataSet}`, { request: 'copy', 'from-file': { filename: `${other.home}/mine` } }],
      [`${DS}/OWNER.PLANTED`, { request: 'rename', 'from-dataset': { dsn: 'OTHER.MINE' } }],
      [`${DS}/${dataSet}`, { request: 'hmigrate' }],
    ])
      await expectRefusal(utility(target, json), DATA_SET_DENIED);
  });

  test('TSO/E', async () => {
    const copy = (from, to) => [`ALLOC FI(IN) ${from}`, `ALLOC FI(OUT) ${to}`, 'OCOPY INDD(IN) OUTDD(OUT)'];
    for (const path of [hidden, visible]) {
      await expectRefusal(tso(`OGET '${path}' MINE`), FILE_DENIED);
      await expectRefusal(tso(`OPUT MINE '${path}'`), FILE_DENIED);
      await expectRefusal(tso(...copy(`PATH('${path}')`, 'DA(MINE) OLD')), FILE_DENIED);
    }
    for (const commands of [
      [`OPUT '${dataSet}' '${other.home}/copy'`],
      [`OGET '${other.home}/mine' '${dataSet}'`],
      [`DELETE '${dataSet}'`],
      [`RENAME '${dataSet}' TAKEN`],
      copy(`DA('${dataSet}') SHR`, 'DA(MINE) OLD'),
    ])
      await expectRefusal(tso(...commands), DATA_SET_DENIED);
    // Only the owner's data set, which must outlast them, shows whether these did harm.
    await tso(`ALLOC FI(DOOM) DA('${dataSet}') OLD DELETE`);
    await tso(`ALLOC FI(DOOM) DA('${dataSet}') SHR`, 'FREE FI(DOOM) DELETE');
    await tso(`ALLOC FI(DOOM) PATH('${visible}') PATHDISP(DELETE)`, 'FREE FI(DOOM)');
    expect((await other.get(`${DS}/OTHER.MINE`)).text).toBe('');
  });

  test("ps and kill reach no other user's job", async () => {
    const { id } = await owner.zfile(`echo ${PRIVATE} | sed -n -e ':again' -e 'b again'`, { async: true });
    expect(await zfile(`ps; kill ${id}`)).not.toContain(PRIVATE);
    expect((await owner.get(`/zfile/v1/jobs/${id}`)).json.status).toMatch(/queued|running/);
    await owner.delete(`/zfile/v1/jobs/${id}`);
  });

  test('the journal shows a user their own requests alone', async () => {
    const { entries } = (await other.get('/sandbox/v1/journal?limit=10000')).json;
    expect([...new Set(entries.map(({ userid }) => userid))]).toEqual(['OTHER']);
  });

  test('a reset of oneself follows no link, and is no way to a wider one', async () => {
    const reset = (json) => other.post('/sandbox/v1/reset', { json });
    await other.zfile(`ln -s ${directory} /tmp/tunnel; mkdir /tmp/nest; ln -s ${owner.home} /tmp/nest/home`);
    for (const json of [undefined, null, {}, { userid: 'IBMUSER' }]) expect((await reset(json)).status).toBe(403);
    await succeed(reset({ userid: 'OTHER' }));
    expect(await zfile('ls -d /tmp/tunnel')).toContain('No such file');
  });

  test("a deleted user's token is no use against whoever gets the user id next", async () => {
    const first = await sandbox.addUser({ password: PASSWORD });
    const headers = { Authorization: `Bearer ${(await first.post('/sandbox/v1/tokens')).json.token}` };
    const whoami = async () => (await send(sandbox.httpUrl, 'GET', '/sandbox/v1/whoami', { headers })).status;
    expect(await whoami()).toBe(200);
    await succeed(admin.delete(`/sandbox/v1/users/${first.userid}`));
    await sandbox.addUser({ userid: first.userid, password: PASSWORD, admin: true });
    expect(await whoami()).toBe(401);
  });
}
