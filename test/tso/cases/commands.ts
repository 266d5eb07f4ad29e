import { dataOf, linesOf, logOn, sessionsOf } from '../support';

const READY = 'READY ';

export function commands(sandbox) {
  test.each([
    ['foo bar', 'IKJ56500I COMMAND FOO NOT FOUND'],
    ['tim', 'IKJ56500I COMMAND TIM NOT FOUND'],
    ['toolongname', 'IKJ56621I INVALID COMMAND NAME SYNTAX'],
    ['1abc', 'IKJ56621I INVALID COMMAND NAME SYNTAX'],
    ['submit x', 'ZSB0001I THE COMMAND SUBMIT IS NOT EMULATED BY ZSANDBOX'],
    ['status nojob', 'IKJ56202I JOB NOJOB NOT FOUND'],
    ['lu user999', 'ICH30001I UNABLE TO LOCATE USER    ENTRY USER999'],
    ["send 'hi' u(user999)", 'IKJ55070I UNDEFINED USERID(S) USER999'],
    ["send 'it''s me' u(*)", "IT'S ME IBMUSER"],
  ])('%s', async (command, line) => {
    expect(linesOf(await sandbox.admin.tso(command))).toEqual([line, READY]);
  });

  test('a bad keyword and a missing operand prompt, and the next input answers', async () => {
    const session = await logOn(await sandbox.addUser());
    const asked = await session.issue('profile foo');
    expect(linesOf(asked)).toEqual(['IKJ56712I INVALID KEYWORD, FOO', 'IKJ56703A REENTER THIS OPERAND -']);
    expect(asked.json.tsoPromptReceived).toBe('Y');
    expect(await session.lines('pre')).toEqual(['IKJ56700A ENTER PREFIX -']);
    expect(await session.lines('time')).toEqual([READY]);
    expect((await session.lines('prof'))[0]).toContain(' PREFIX(TIME) ');
  });

  test('PROFILE steers prompting and message ids', async () => {
    const user = await sandbox.addUser();
    const session = await logOn(user);
    expect(await session.lines('PROFILE')).toEqual([
      `IKJ56688I CHAR(0)  LINE(0)    PROMPT   INTERCOM   NOPAUSE MSGID   NOMODE  NOWTPMSG NORECOVER PREFIX(${user.userid})  PLANGUAGE(ENU) SLANGUAGE(ENU) VARSTORAGE(LOW)`,
      'IKJ56689I DEFAULT LINE/CHARACTER DELETE CHARACTERS IN EFFECT FOR THIS TERMINAL',
      READY,
    ]);
    await session.issue('profile noprompt msgid');
    expect(await session.lines('sleep')).toEqual(['IKJ56701I MISSING NUMBER OF SECONDS', READY]);
    expect((await session.lines('time'))[0]).toMatch(/^IKJ56650I TIME-/);
    await session.issue('profile nomsg');
    expect(await session.lines('foo')).toEqual(['COMMAND FOO NOT FOUND', READY]);
  });

  test('LOGOFF frees the slot and keeps the profile for later logons', async () => {
    const user = await sandbox.addUser();
    const session = await logOn(user);
    await session.issue('profile noprefix');
    expect(linesOf(await user.tso('profile'))[0]).not.toContain('NOPREFIX');
    expect(await session.lines('logoff')).toEqual([
      expect.stringMatching(/^IKJ56470I USER\d+ LOGGED OFF TSO AT \d\d:\d\d:\d\d ON [A-Z]+ \d+, \d{4}$/),
    ]);
    expect(await sessionsOf(user)).toEqual([]);
    expect((await session.issue('time')).json.reasonCode).toBe(23);
    expect(linesOf(await user.tso('profile'))[0]).toContain(' NOPREFIX ');
  });

  test("STATUS lists the caller's logons as jobs", async () => {
    const user = await sandbox.addUser();
    const session = await logOn(user);
    const [line, ready] = await session.lines('st');
    expect([line, ready]).toEqual([expect.stringMatching(/^IKJ56211I JOB USER\d+\(TSU\d{5}\) EXECUTING$/), READY]);
    expect(linesOf(await user.tso(`status ${line.split(' ')[2]}`))).toEqual([line, READY]);
  });

  test('LISTUSER shows the real groups, and others only to an administrator', async () => {
    const user = await sandbox.addUser({ groups: ['DEV', 'OPS'] });
    const text = linesOf(await sandbox.admin.tso(`listuser ${user.userid} omvs`)).join('\n');
    expect(text).toMatch(/^USER=USER\d+ {2}NAME=.*\n DEFAULT-GROUP=DEV {6}PASSDATE=\d\d\.\d{3} .*\n ATTRIBUTES=NONE\n/);
    expect(text).toContain('  GROUP=OPS       AUTH=USE');
    expect(text).toContain(`HOME= ${user.home}`);
    expect(linesOf(await user.tso('lu ibmuser'))).toEqual(['ICH30002I NOT AUTHORIZED TO LIST IBMUSER', READY]);
  });

  test('SEND reaches a user who is logged on and accepts messages', async () => {
    const user = await sandbox.addUser();
    const send = async () => linesOf(await sandbox.admin.tso(`send 'lunch?' user(${user.userid})`));
    expect((await send())[0]).toMatch(/^IKJ55072I .* NOT LOGGED ON/);
    const session = await logOn(user);
    expect(await send()).toEqual([READY]);
    expect(dataOf(await session.receive())).toEqual(['LUNCH? IBMUSER']);
    await session.issue('profile nointercom');
    expect((await send())[0]).toMatch(/^IKJ55073I .* NOT ACCEPTING MESSAGES/);
  });

  test('HELP lists the commands and derives their syntax', async () => {
    expect(linesOf(await sandbox.admin.tso('help'))).toContainEqual(expect.stringMatching(/^ {2}LISTUSER /));
    expect(linesOf(await sandbox.admin.tso('h se syntax'))).toEqual([
      'SYNTAX -',
      "  SEND 'MESSAGE TEXT'",
      '  ALIAS - SE',
      READY,
    ]);
    expect(linesOf(await sandbox.admin.tso('help foo'))[0]).toBe('IKJ56802I HELP NOT AVAILABLE+');
  });

  test('a scripted command prints captures, prompts and uses the answer', async () => {
    const user = await sandbox.addUser();
    const session = await logOn(user);
    expect(await session.lines('deploy Payroll')).toEqual(['DEPLOYING Payroll', 'WHERE TO?']);
    expect(await session.lines('$1 Prod')).toEqual([`${user.userid} SENT Payroll TO $1 Prod FOR $5`, READY]);
  });
}
