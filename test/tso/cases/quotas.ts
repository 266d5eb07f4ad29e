import { eventually } from '../../support';
import { dataOf, logOn, operator, reconfigure, sessionsOf, SPACES, tally, untilHolding } from '../support';

const times = (count, request) => Array.from({ length: count }, request);
const stateful = (user, fields) => user.tso('TIME', { cmdState: 'stateful', ...fields });
const hold = (user, fields) => user.tso('SLEEP 300', { maxWaitTime: 300, ...fields });
const MAXIMUM = 'The maximum number of TSO/E address spaces';
const FOR_THE_USER = `${MAXIMUM} that are allowed for the current user`;
const NOT_CREATED = 'Failed to create a TSO/E address space.';

function expectRefusal({ status, json }, reasonCode, reason) {
  expect({ status, json }).toEqual({ status: 500, json: { returnCode: 8, reasonCode, reason } });
}

export function quotas(sandbox) {
  test('of 200 simultaneous requests of each kind, exactly 45 are admitted', async () => {
    const user = await sandbox.addUser();
    await user.tso('TIME');
    const answered = [];
    const held = times(200, () => hold(user).then((answer) => answered.push(answer)));
    const started = await Promise.all(times(200, () => stateful(user)));
    await eventually(() => answered.length >= 155);
    expect(tally(started)).toEqual({ 0: 45, 39: 155 });
    expect(new Set((await sessionsOf(user)).map(({ asid }) => asid)).size).toBe(90);
    expectRefusal(await user.tso('TIME'), 38, `${FOR_THE_USER} to issue a stateless command has been reached.`);
    expectRefusal(
      await stateful(user, { system: 'SY2' }),
      39,
      `${FOR_THE_USER} to issue a stateful command has been reached.`,
    );
    expect((await user.post(SPACES)).json.msgData[0].messageId).toBe('IZUG1127E');
    expect((await sandbox.admin.tso('TIME')).status).toBe(200);

    await sandbox.advanceClock(600);
    await Promise.all(held);
    expect(tally(answered)).toEqual({ 0: 45, 38: 155 });
    expect(await sessionsOf(user)).toEqual([]);
    expect((await stateful(user)).status).toBe(200);
  });

  test('45 clients that each wait for their answer are never refused', async () => {
    const user = await sandbox.addUser();
    await user.tso('TIME');
    const client = async () => [await user.tso('TIME'), await user.tso('TIME'), await user.tso('TIME')];
    expect(tally((await Promise.all(times(45, client))).flat())).toEqual({ 0: 135 });
  });
}

/** The slots of a killed replica take 10 real seconds to lapse, so the tests that need restarts fill that time. */
export function restarts(sandbox) {
  const system = 'SY2';
  let victim, prompting, sleeping;

  beforeAll(async () => {
    await sandbox.advanceClock(600);
    victim = await sandbox.addUser();
    [prompting, sleeping] = [await logOn(victim, { system }), await logOn(victim, { system })];
    await prompting.issue('PROFILE PREFIX');
    await sleeping.type('SLEEP 400');
    const requests = ['stateless', 'stateful'].map((cmdState) => hold(victim, { cmdState, system }).catch(() => {}));
    await untilHolding(victim, 4);
    const accounts = [{ number: 'IZUACCT', users: ['U1', 'U2', 'U3', 'U4', 'U5', 'U6', 'NOPROC'] }];
    const procedures = [{ name: 'IZUFPROC', users: ['U1', 'U2', 'U3', 'U4', 'U5', 'U6'] }];
    await reconfigure(sandbox, { maxSessPerUser: 10, maxSessions: 50, accounts, procedures });
    await Promise.all(requests);
  });

  test("a stock host's limits bind first, and the console's remedy works", async () => {
    const [first, ...others] = await Promise.all(times(6, (_, index) => sandbox.addUser({ userid: `U${index + 1}` })));
    expect(tally(await Promise.all(times(12, () => stateful(first))))).toEqual({ 0: 10, 22: 2 });
    expectRefusal(await first.tso('TIME'), 22, `${FOR_THE_USER} has been reached.`);
    expect(tally(await Promise.all(others.flatMap((user) => times(9, () => stateful(user)))))).toEqual({
      0: 40,
      31: 5,
    });
    expectRefusal(await others[0].tso('TIME'), 31, `${MAXIMUM} for the system has been reached.`);
    expect((await first.tso('TIME', { system: 'SY2' })).status).toBe(200);

    const [, asid] = /^ U1 +OWT +A=(\w{4}) /m.exec((await operator(sandbox.admin, 'D TS,ALL')).join('\n'));
    await operator(sandbox.admin, `C U=U1,A=${asid}`);
    expect((await stateful(first)).status).toBe(200);

    const unauthorized = `${NOT_CREATED} TSO/E user account number has not been authorized for the user, IKJ56487I`;
    expectRefusal(await sandbox.admin.tso('TIME'), 33, expect.stringContaining(unauthorized));
    const badProcedure =
      'The TSO/E address space could not be created because an error occurred with the logon procedure or the user settings.';
    expectRefusal(await (await sandbox.addUser({ userid: 'NOPROC' })).tso('TIME'), 29, badProcedure);
  });

  test.each([
    [
      32,
      { accounts: [] },
      'TSO/E user account number has not been defined for use, IKJ56486I THE ACCOUNT NUMBER IZUACCT HAS NOT BEEN DEFINED FOR USE',
    ],
    [34, { logon: { account: 'A;B' } }, 'TSO/E user account number is invalid: IKJ56702I INVALID ACCOUNT NUMBER, A;B'],
    [36, { maxRegionSize: 4096 }, 'IKJ56423I REGION SIZE 0050000 EXCEEDS LIMIT SIZE 0004096'],
  ])('reason %i comes from the setting %j', async (reasonCode, tso, text) => {
    await reconfigure(sandbox, tso);
    expectRefusal(await sandbox.admin.tso('TIME'), reasonCode, `${NOT_CREATED} ${text}`);
  });

  test('replicas killed in mid-command lose no slot, and sessions whose keys are known go on', async () => {
    await untilHolding(victim, 2);
    expect(await prompting.lines('KEPT')).toEqual(['READY ']);
    expect((await prompting.lines('PROFILE'))[0]).toContain('PREFIX(KEPT)');
    await victim.put(`${SPACES}/ping/${sleeping.servletKey}`);
    await sandbox.advanceClock(400);
    expect(dataOf(await sleeping.receive())).toEqual(['READY ', null]);
  });
}
