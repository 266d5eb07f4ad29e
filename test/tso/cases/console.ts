import { User } from '../../support';
import { logOn, operator, sessionsOf, untilHolding } from '../support';

const CONSOLE = '/zosmf/restconsoles/consoles/defcn';

export function operatorConsole(sandbox) {
  test.each([
    ['d t', /^ IEE136I LOCAL: TIME=(\d\d\.\d\d\.\d\d DATE=\d{4}\.\d{3}) {2}UTC: TIME=\1$/],
    [
      'DISPLAY IPLINFO',
      /^ IEE254I {2}\d\d\.\d\d\.\d\d IPLINFO DISPLAY \d{3}\n +SYSTEM IPLED AT .* ON \d\d\/\d\d\/\d{4}\n/,
    ],
    ['f cea,d,parms', /\n MAXSESSIONS {8}= 2000 {8}MAXSESSPERUSER= {3}99$/],
    ['D A,L', /^ CNZ4105I .*\n {2}JOBS {5}M\/S .*\n.*\n JES2 {5}JES2 {5}IEFPROC {2}NSW {2}S/],
    ['D TS, ALL', /^ CNZ4106I /],
    ['C U=NOBODY', /^ IEE324I NOBODY NOT LOGGED ON$/],
    ['V 0A80,OFFLINE', /^ ZSB0001I THE COMMAND VARY 0A80,OFFLINE IS NOT EMULATED/],
    ['nonsense', /^ IEE305I NONSENSE COMMAND INVALID$/],
  ])('%s', async (cmd, layout) => {
    expect((await operator(sandbox.admin, cmd)).join('\n')).toMatch(layout);
  });

  test("shows and cancels a system's own address spaces, for an administrator only", async () => {
    const user = await sandbox.addUser();
    const { userid } = user;
    const [, second] = [await logOn(user), await logOn(user), await logOn(user, { system: 'SY2' })];
    const asid = Number(second.servletKey.split('-')[1]).toString(16);
    const shown = async (fields) =>
      (await operator(user, 'D TS,ALL', fields)).filter((line) => line.startsWith(` ${userid} `));
    expect([(await shown()).length, (await shown({ system: 'SY2' })).length]).toEqual([2, 1]);
    expect((await operator(user, `C U=${userid},A=${asid}`))[0]).toMatch(/^ IEE345I /);
    expect((await operator(sandbox.admin, `C U=${userid}`))[0]).toMatch(/^ IEE842I /);
    expect(await operator(sandbox.admin, `c u=${userid},a=${asid}`)).toEqual([
      ` IEE301I ${userid} CANCEL COMMAND ACCEPTED`,
    ]);
    expect((await second.issue('TIME')).json.reasonCode).toBe(23);
    expect(await shown()).toHaveLength(1);
  });

  test.each(['stateless', 'stateful'])('a cancel ends the %s request that waits', async (cmdState) => {
    const user = await sandbox.addUser();
    const answer = user.tso('SLEEP 300', { cmdState, maxWaitTime: 300 });
    await untilHolding(user, 1);
    await operator(sandbox.admin, `C U=${user.userid}`);
    expect((await answer).json.reasonCode).toBe(30);
    expect(await sessionsOf(user)).toEqual([]);
  });

  test('gives an asynchronous response once, and only to its user', async () => {
    const { admin } = sandbox;
    const { json } = await admin.put(CONSOLE, { json: { cmd: 'D T', async: 'Y' } });
    const uri = `${CONSOLE}/solmsgs/${json['cmd-response-key']}`;
    expect(json).toEqual({
      'cmd-response-key': expect.stringMatching(/^C\d+$/),
      'cmd-response-uri': uri,
      'cmd-response-url': sandbox.httpUrl + uri,
    });
    expect((await (await sandbox.addUser()).get(uri)).json).toEqual({ 'cmd-response': '' });
    expect((await admin.get(uri)).json['cmd-response']).toMatch(/^ IEE136I/);
    expect((await admin.get(uri)).json).toEqual({ 'cmd-response': '' });
  });

  test('links to its response with the scheme that the client used', async () => {
    const { json } = await new User(sandbox.url, 'IBMUSER', 'SYS1').put(CONSOLE, { json: { cmd: 'D T' } });
    expect(json['cmd-response-url']).toBe(sandbox.url + json['cmd-response-uri']);
  });

  test.each([
    [{ 'sol-key': 'IEE136I' }, true],
    [{ 'sol-key': null, system: null, async: null }, undefined],
    [{ 'sol-key': 'IEE.*' }, false],
    [{ 'sol-key': 'IEE.*', solKeyReg: 'Y' }, true],
  ])('detects %j: %s', async (fields, detected) => {
    expect((await sandbox.admin.put(CONSOLE, { json: { cmd: 'D T', ...fields } })).json['sol-key-detected']).toBe(
      detected,
    );
  });

  test.each([
    ['x', '{"cmd":"D T"}'],
    ['defcn', '{}'],
    ['defcn', '{"cmd"'],
    ['defcn', '{"cmd":"D T","system":"SY9"}'],
  ])('refuses console %s with %s', async (name, body) => {
    const { status, json } = await sandbox.admin.put(`/zosmf/restconsoles/consoles/${name}`, { body });
    expect([status, Object.keys(json)]).toEqual([400, ['return-code', 'reason-code', 'reason']]);
  });
}
