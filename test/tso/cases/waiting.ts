import { eventually } from '../../support';
import { dataOf, linesOf, logOn, sessionsOf, untilHolding } from '../support';

const READY = 'READY ';

export function waiting(sandbox) {
  /** Issues a command, and moves the clock once it is under way. */
  async function after(seconds, command, fields) {
    const user = await sandbox.addUser();
    const answer = user.tso(command, fields);
    await untilHolding(user, 1);
    await sandbox.advanceClock(seconds);
    const done = await answer;
    expect(await sessionsOf(user)).toEqual([]);
    return [done.json.tsoPromptReceived, ...linesOf(done)];
  }

  test('waits for the prompt, in real time too', async () => {
    expect(await after(100, 'SLEEP 100', { maxWaitTime: 300 })).toEqual(['Y', READY]);
    expect(linesOf(await sandbox.admin.tso('BLINK'))).toEqual(['ON', 'OFF', READY]);
    expect(linesOf(await sandbox.admin.tso('SLEEP 0.05'))).toEqual([READY]);
  });

  test('answers after 5 seconds of silence', async () => {
    expect(await after(5, 'SLOW')).toEqual(['N', 'ONE']);
  });

  test('a silent command never gives an empty list, which Zowe takes for a failure', async () => {
    expect(await after(5, 'SLEEP 100')).toEqual(['N', expect.stringMatching(/^ZSB0006I NO OUTPUT /)]);
    const session = await logOn(await sandbox.addUser());
    const { json } = await session.issue('SLEEP 100', { maxWaitTime: 1, keyword: '^' });
    expect(json).toMatchObject({ cmdResponse: [{ message: '' }], tsoPromptReceived: 'N', keywordDetected: 'N' });
    await sandbox.advanceClock(100);
    expect(dataOf(await session.receive())).toEqual([READY, null]);
  });

  test('answers after 30 seconds, though output keeps coming', async () => {
    const [prompted, ...lines] = await after(30, 'CHATTER');
    expect(prompted).toBe('N');
    expect(lines.slice(0, 8)).toEqual(['0', '4', '8', '12', '16', '20', '24', '28']);
  });

  test('maxWaitTime replaces both rules', async () => {
    const user = await sandbox.addUser();
    const answer = user.tso('SLOW', { maxWaitTime: 150 });
    await untilHolding(user, 1);
    for (const seconds of [40, 60, 50]) await sandbox.advanceClock(seconds);
    expect(linesOf(await answer)).toEqual(['ONE', 'TWO']);
  });

  test('"get response" delivers the rest, each line once', async () => {
    const session = await logOn(await sandbox.addUser());
    const first = await session.issue('SLOW', { maxWaitTime: 1 });
    expect([first.json.tsoPromptReceived, ...linesOf(first)]).toEqual(['N', 'ONE']);
    await sandbox.advanceClock(100);
    expect(dataOf(await session.receive())).toEqual(['TWO']);
    await sandbox.advanceClock(100);
    expect(dataOf(await session.receive())).toEqual(['THREE', READY, null]);
  });

  test('commands on one key run one after another, and each gets its own output', async () => {
    const session = await logOn(await sandbox.addUser());
    const words = Array.from({ length: 20 }, (_, index) => `word${index}`);
    const answers = await Promise.all(words.map((word) => session.issue(`ECHO ${word}`, { maxWaitTime: 60 })));
    expect(answers.map(linesOf)).toEqual(words.map((word) => [word, READY]));

    await session.type('SLOW');
    await session.type('ECHO next');
    expect(dataOf(await session.receive())).toEqual(['ONE']);
    await sandbox.advanceClock(200);
    expect(await session.lines('ECHO last')).toEqual(['TWO', 'THREE', READY, 'next', READY, 'last', READY]);
  });

  test('input that was typed ahead runs though nobody asks again', async () => {
    const user = await sandbox.addUser();
    const session = await logOn(user);
    await session.type('SLEEP 100');
    await session.type('LOGOFF');
    expect(await sessionsOf(user)).toHaveLength(1);
    await sandbox.advanceClock(100);
    await untilHolding(user, 0);
  });

  test('a client that hangs up frees a stateless slot, and leaves a stateful session its output', async () => {
    const user = await sandbox.addUser();
    const hangUp = new AbortController();
    const abandon = (cmdState) =>
      user
        .put('/zosmf/tsoApp/v1/tso', { json: { tsoCmd: 'SLOW', maxWaitTime: 300, cmdState }, signal: hangUp.signal })
        .catch(() => {});
    const requests = ['stateless', 'stateful'].map(abandon);
    await untilHolding(user, 2);
    hangUp.abort();
    await Promise.all(requests);
    await untilHolding(user, 1);
    const [{ servletKey }] = await sessionsOf(user);
    await eventually(async () => expect(dataOf(await user.get(`/zosmf/tsoApp/tso/${servletKey}`))).toEqual(['ONE']));
  });

  test('a session lasts 600 seconds from its last use', async () => {
    const user = await sandbox.addUser();
    const session = await logOn(user);
    for (const use of [() => session.type('TIME'), session.receive, () => session.issue('TIME')]) {
      await sandbox.advanceClock(570);
      expect((await use()).json.servletKey).toBe(session.servletKey);
    }
    await sandbox.advanceClock(570);
    expect((await sessionsOf(user))[0].secondsLeft).toBeLessThanOrEqual(30);
    await sandbox.advanceClock(30);
    expect(await sessionsOf(user)).toEqual([]);
    expect((await session.issue('TIME')).json.reasonCode).toBe(23);
  });
}
