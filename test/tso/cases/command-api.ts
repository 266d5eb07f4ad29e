import { linesOf, logOn, sessionsOf } from '../support';

export function commandApi(sandbox) {
  test("answers TIME as in IBM's example, and keeps nothing", async () => {
    const user = await sandbox.addUser();
    const { status, json } = await user.tso('TIME');
    const message = expect.stringMatching(
      /^TIME-\d\d:\d\d:\d\d [AP]M\. CPU-00:00:00 SERVICE-\d+ SESSION-00:00:\d\d [A-Z]+ [1-9]\d?,\d{4}$/,
    );
    expect(status).toBe(200);
    expect(json).toEqual({ cmdResponse: [{ message }, { message: 'READY ' }], tsoPromptReceived: 'Y' });
    expect(await sessionsOf(user)).toEqual([]);
  });

  test('takes cmdState and system in any case', async () => {
    const user = await sandbox.addUser();
    const { servletKey } = await logOn(user, { cmdState: 'StateFUL', system: 'sy2' });
    expect(servletKey).toMatch(new RegExp(`^${user.userid}-\\d+-[a-z]{8}$`));
    expect(await sessionsOf(user)).toMatchObject([{ servletKey, system: 'SY2', kind: 'stateful' }]);
    expect((await user.tso('TIME', { cmdState: 'STATELESS' })).json).not.toHaveProperty('servletKey');
  });

  test.each([
    ['a[\\s]+regular', 'Y'],
    ['A REGULAR', 'N'],
    ['^(a+)+$', 'N'],
  ])('detects the keyword %s: %s', async (keyword, keywordDetected) => {
    const { json } = await sandbox.admin.tso(`ECHO ${'a'.repeat(100)} This is a   regular expression`, { keyword });
    expect(json.keywordDetected).toBe(keywordDetected);
  });

  const unreadable = 'An I/O Exception occurred when parsing the issue command request JSON body.';
  const badWait = (value) => `The maxWaitTime must be a positive integer between 1 to 300, cannot be ${value}.`;
  test.each([
    ['{"tsoCmd":', 16, unreadable],
    ['', 16, unreadable],
    ['["TIME"]', 16, unreadable],
    ['{"tsoCmd":7}', 16, unreadable],
    ['{"tsoCmd":"TIME","$&":1}', 17, 'The TSO/E API cannot recognize the json field: $&'],
    ['{"tsoCmd":"TIME","__proto__":1}', 17, 'The TSO/E API cannot recognize the json field: __proto__'],
    ['{"tsoCmd":"TIME","cmdState":"on"}', 17, 'The TSO/E API cannot recognize the json field: cmdState'],
    ['{}', 18, 'The tsoCmd cannot be null.'],
    ['{"tsoCmd":null}', 18, 'The tsoCmd cannot be null.'],
    ...[0, -1, 301, 1.5].map((value) => [`{"tsoCmd":"TIME","maxWaitTime":${value}}`, 19, badWait(value)]),
    ['{"tsoCmd":"TIME","cmdState":"stateful","servletKey":null}', 21, 'The servletKey cannot be null.'],
    [
      '{"tsoCmd":"TIME","cmdState":"stateful","servletKey":"X-1-a"}',
      23,
      'No TSO/E address space exist for servletKey:X-1-a.Check your servletKey.',
    ],
    ['{"tsoCmd":"TIME","system":"SY9"}', 37, 'The system you specified is incorrect.'],
    [
      '{"tsoCmd":"TIME","keyword":"("}',
      4,
      expect.stringMatching(/^An error occurred in the TSO\/E address space\. .* keyword/),
    ],
  ])('refuses %s with reason %i', async (body, reasonCode, reason) => {
    const { status, json } = await sandbox.admin.put('/zosmf/tsoApp/v1/tso', { body });
    expect({ status, json }).toEqual({ status: 500, json: { returnCode: 8, reasonCode, reason } });
  });

  test('names the limit that a body or a command passes', async () => {
    const { status, json } = await sandbox.admin.tso('x'.repeat(2 ** 20));
    expect([status, json.reasonCode, json.reason]).toEqual([413, 16, expect.stringContaining('limits.jsonBytes')]);
    expect(linesOf(await sandbox.admin.tso('TIME'.padEnd(32_763)))[0]).toMatch(/^TIME-/);
    expect(linesOf(await sandbox.admin.tso('TIME'.padEnd(32_764)))[0]).toMatch(/^ZSB0002I .* 32763 /);
  });

  test('cuts long output with a notice', async () => {
    const lines = linesOf(await sandbox.admin.tso(`FLOOD ${'x'.repeat(30_000)}`));
    expect(lines).toEqual([
      'x'.repeat(30_000),
      'x'.repeat(30_000),
      expect.stringMatching(/^ZSB0003I .* 65536 BYTES/),
      'READY ',
    ]);
  });

  test('a key is no key to another user, on another system, or without cmdState', async () => {
    const user = await sandbox.addUser();
    const { servletKey, issue } = await logOn(user);
    expect((await sandbox.admin.tso('TIME', { cmdState: 'stateful', servletKey })).json.reasonCode).toBe(23);
    expect((await user.tso('TIME', { servletKey })).json.reasonCode).toBe(23);
    expect((await issue('TIME', { system: 'SY2' })).json.reasonCode).toBe(23);
    expect((await issue('TIME', { system: 'sy1', maxWaitTime: 300 })).json.servletKey).toBe(servletKey);
  });
}
