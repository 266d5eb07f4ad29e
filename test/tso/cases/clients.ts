import { sessionsOf } from '../support';

export function clients(sandbox) {
  test('zowe tso issue command: plain, --stateful and --legacy', async () => {
    const user = await sandbox.addUser();
    const issue = (...flags) =>
      sandbox.zowe(['tso', 'issue', 'command', 'TIME', '--account', 'ACCT#', ...flags], { user });
    const [plain, stateful, legacy] = await Promise.all([issue(), issue('--stateful'), issue('--legacy')]);
    expect(plain).toMatchObject({ code: 0, stdout: expect.stringMatching(/^TIME-.*\nREADY/) });
    expect(legacy).toMatchObject({ code: 0, stdout: expect.stringMatching(/IKJ56650I TIME-.*\nREADY/) });
    const sessions = await sessionsOf(user);
    expect(sessions).toHaveLength(1);
    expect(stateful).toMatchObject({ code: 0, stdout: expect.stringContaining(sessions[0].servletKey) });
  });

  test('zowe tso start, send, ping and stop', async () => {
    const user = await sandbox.addUser();
    const zowe = (verb, ...args) => sandbox.zowe(['tso', verb, 'address-space', ...args], { user });
    const key = (await zowe('start', '--account', 'ACCT#', '--servlet-key-only')).stdout.trim();
    const [sent, pinged] = await Promise.all([zowe('send', key, '--data', 'BLINK'), zowe('ping', key)]);
    expect(sent).toMatchObject({ code: 0, stdout: expect.stringContaining('ON\nOFF\nREADY') });
    expect(pinged).toMatchObject({ code: 0, stdout: expect.stringContaining(key) });
    expect((await zowe('stop', key)).code).toBe(0);
    expect(await sessionsOf(user)).toEqual([]);
  });

  test('zowe console issue command', async () => {
    const { code, stdout } = await sandbox.zowe(['console', 'issue', 'command', 'F CEA,D,PARMS']);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^ CEA0023I .*\n STATUS: /)]);
  });

  test('zsandbox tso', async () => {
    const first = await sandbox.cli(['tso', '--stateful', 'DEPLOY', 'A']);
    expect(first).toMatchObject({ code: 0, stdout: 'DEPLOYING A\nWHERE TO?\n' });
    const [, key] = /--key '(.*)'/.exec(first.stderr);
    expect(await sandbox.cli(['tso', '--key', key, 'B'])).toEqual({
      code: 0,
      stdout: 'IBMUSER SENT A TO B FOR $5\nREADY \n',
      stderr: '',
    });
    expect(await sandbox.cli(['tso', 'DEPLOY', 'A'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('stopped at a prompt'),
    });
    expect(await sandbox.cli(['tso', '--system', 'SY9', 'TIME'])).toMatchObject({
      code: 1,
      stderr: 'zsandbox: The system you specified is incorrect.\n',
    });
  });
}
