import { eventually } from '../../support';
import { dataOf, sessionsOf, SPACES } from '../support';

const START = { acct: 'ACCT#', proc: 'IZUFPROC', chset: 697, cpage: 1047, rows: 24, cols: 80, rsize: 4096 };
const start = (user, changes) => user.post(`${SPACES}?${new URLSearchParams({ ...START, ...changes })}`);
const input = (DATA) => ({ json: { 'TSO RESPONSE': { VERSION: '0100', DATA } } });

export function addressSpaceApi(sandbox) {
  test('starts, sends, receives, pings and ends', async () => {
    const user = await sandbox.addUser();
    const started = await start(user);
    const { servletKey, sessionID } = started.json;
    const path = `${SPACES}/${servletKey}`;
    const plain = { servletKey, ver: '0100', reused: false, timeout: false };
    expect(started.json).toMatchObject({ ...plain, queueID: expect.stringMatching(/^\d+$/) });
    expect(Number(sessionID)).toBe(Number(servletKey.split('-')[1]));
    expect(started.json.tsoData).toEqual([
      { 'TSO MESSAGE': { VERSION: '0100', DATA: expect.stringMatching(/^IKJ56455I USER\d+ LOGON IN PROGRESS AT /) } },
      { 'TSO MESSAGE': { VERSION: '0100', DATA: 'IKJ56951I NO BROADCAST MESSAGES' } },
      { 'TSO MESSAGE': { VERSION: '0100', DATA: 'READY ' } },
      { 'TSO PROMPT': { VERSION: '0100', HIDDEN: 'FALSE' } },
    ]);
    expect(dataOf(await user.put(path, input('time')))).toEqual([
      expect.stringMatching(/^IKJ56650I TIME-/),
      'READY ',
      null,
    ]);
    expect((await user.put(`${path}?readReply=false`, input('echo hi'))).json).toEqual(plain);
    expect(dataOf(await user.get(path))).toEqual(['hi', 'READY ', null]);
    expect((await user.put(`${SPACES}/ping/${servletKey}`)).json).toEqual(plain);
    expect((await user.delete(path)).json).toEqual(plain);
    expect(await sessionsOf(user)).toEqual([]);
  });

  test('takes a key with a raw #, as Zowe sends it', async () => {
    const user = await sandbox.addUser({ userid: 'A#B$' });
    const { servletKey } = (await start(user)).json;
    expect((await user.put(`${SPACES}/${servletKey}?readReply=false`, input('echo hi'))).json.tsoData).toBeUndefined();
    expect(dataOf(await user.get(`${SPACES}/${servletKey}`))).toEqual(['hi', 'READY ', null]);
    expect((await user.delete(`${SPACES}/${encodeURIComponent(servletKey)}`)).json.servletKey).toBe(servletKey);
  });

  test('flags a timeout after 15 seconds of silence', async () => {
    const user = await sandbox.addUser();
    const { servletKey } = (await start(user)).json;
    await sandbox.advanceClock(300);
    const answer = user.get(`${SPACES}/${servletKey}`);
    await eventually(async () => (await sessionsOf(user))[0].secondsLeft > 300);
    await sandbox.advanceClock(15);
    expect((await answer).json).toEqual({ servletKey, ver: '0100', reused: false, timeout: true });
  });

  test("answers another user's key as no key, inside a 200", async () => {
    const { servletKey } = (await start(await sandbox.addUser())).json;
    const { admin } = sandbox;
    const path = `${SPACES}/${servletKey}`;
    const messageText = `IZUG1126E: z/OSMF cannot correlate the request for key "${servletKey}" with an active z/OS application session.`;
    for (const { status, json } of [
      await admin.get(path),
      await admin.put(path, input('TIME')),
      await admin.put(`${SPACES}/ping/${servletKey}`),
      await admin.delete(path),
    ]) {
      expect([status, json.servletKey, json.msgData]).toMatchObject([
        200,
        undefined,
        [{ messageId: 'IZUG1126E', messageText }],
      ]);
    }
  });

  test.each([
    [{ cols: 9999 }, /^IZUG1115E: .* 0x1013/],
    [{ acct: 'A B' }, /IKJ56702I INVALID ACCOUNT NUMBER, A B$/],
    [{ rsize: 9_999_999 }, /IKJ56423I REGION SIZE 9999999 EXCEEDS LIMIT SIZE 2096128$/],
  ])('refuses to start with %j', async (changes, text) => {
    const { status, json } = await start(sandbox.admin, changes);
    expect([status, json.servletKey, json.msgData[0].messageText]).toEqual([
      200,
      undefined,
      expect.stringMatching(text),
    ]);
  });

  test('an unknown procedure gives a key, and is asked for again', async () => {
    const user = await sandbox.addUser();
    const started = await start(user, { proc: 'BADPROC' });
    expect(dataOf(started)).toEqual([
      'IKJ56482I THE PROCEDURE NAME BADPROC HAS NOT BEEN DEFINED FOR USE',
      expect.stringContaining('tso.procedures'),
      'IKJ56703A REENTER THIS OPERAND -',
      null,
    ]);
    expect(dataOf(await user.put(`${SPACES}/${started.json.servletKey}`, input('izufproc')))).toContain('READY ');
  });

  test('LOGOFF frees the slot at once, and its message can still be read once', async () => {
    const user = await sandbox.addUser();
    const path = `${SPACES}/${(await start(user)).json.servletKey}`;
    await user.put(`${path}?readReply=false`, input('LOGOFF'));
    await eventually(async () => (await sessionsOf(user)).length === 0);
    expect((await sandbox.admin.get(path)).json.msgData[0].messageId).toBe('IZUG1126E');
    expect(dataOf(await user.get(path))).toEqual([expect.stringMatching(/^IKJ56470I /), null]);
    expect((await user.get(path)).json.msgData[0].messageId).toBe('IZUG1126E');
  });

  test('refuses a malformed input, and attention and applications by name', async () => {
    const user = await sandbox.addUser();
    const { servletKey } = (await start(user)).json;
    expect((await user.put(`${SPACES}/${servletKey}`, { json: {} })).json.msgData[0].messageText).toContain(
      'TSO RESPONSE',
    );
    const attention = { 'TSO RESPONSE': { VERSION: '0100', ACTION: 'ATTN' } };
    expect((await user.put(`${SPACES}/${servletKey}`, { json: attention })).text).toMatch(/ACTION.* not emulated/);
    expect(await user.post(`/zosmf/tsoApp/app/${servletKey}/app`)).toMatchObject({
      status: 501,
      text: expect.stringContaining('not emulated'),
    });
  });
}
