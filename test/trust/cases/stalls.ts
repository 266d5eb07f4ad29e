import { basic, eventually, send } from '../../support';
import { ENDLESS, jobWhen, readJob, submit } from '../../zfile/shell-support';
import { DS, FS, succeed } from '../support';

/** A backtracking matcher would take longer over these than any test waits. */
const SUBJECT = 'a'.repeat(200);
const REGEX = '(a*)*(a|aa)+b';
const WILDCARD = `${'*a'.repeat(40)}b`;

export function stalls(sandbox) {
  let user, bystander;
  beforeAll(async () => {
    [user, bystander] = [await sandbox.addUser(), await sandbox.addUser()];
    await user.writeFile(`${user.home}/${SUBJECT}`, `${SUBJECT}\n`);
  });

  async function expectOthersServed() {
    await bystander.writeFile(`${bystander.home}/blob`, 'b\na\n'.repeat(10_000));
    expect((await bystander.zfile('sort blob | head -n 1')).stdout).toBe('a\n');
    expect((await bystander.zfile('echo one | perl -ne "print uc"')).stdout).toBe('ONE\n');
    expect((await bystander.tso('TIME')).text).toContain('TIME-');
  }

  test('patterns that backtrack are answered, wherever a pattern is taken', async () => {
    const file = `${user.home}/${SUBJECT}`;
    const commands = [
      `grep -E '${REGEX}' ${file}`,
      `sed -n '/\\(a*\\)*\\(a*\\)*b/p' ${file}`,
      `find . -name '${WILDCARD}'`,
      `echo ${WILDCARD} > /dev/null`,
    ];
    for (const command of commands) expect(await user.zfile(command)).toMatchObject({ stdout: '', stderr: '' });
    for (const path of [
      `${FS}${file}?research=${encodeURIComponent(REGEX)}`,
      `${FS}?path=${user.home}&name=${WILDCARD}`,
      `${DS}?dslevel=${user.userid}${'.**.*'.repeat(7)}`,
      `/sandbox/v1/journal?path=${WILDCARD}`,
    ])
      expect((await succeed(user.get(path))).text).not.toContain(SUBJECT);
    const { json } = await user.tso(`FLOOD ${SUBJECT}`, { keyword: '(a|A|aa|AA)+(a*)*!' });
    expect(json.keywordDetected).toBe('N');
  });

  test('others are served while endless scripts run and wildcards explode', async () => {
    const endless = [ENDLESS, "perl -e 'while (1) {}'"];
    const ids = await Promise.all(endless.map((command) => submit(user, command)));
    for (const id of ids) await jobWhen(user, id, 'running');
    const explosion = await submit(user, `echo ${'/*/..'.repeat(100)}`);
    await expectOthersServed();
    for (const id of ids) {
      expect((await readJob(user, id)).status).toBe('running');
      await user.delete(`/zfile/v1/jobs/${id}`);
    }
    await succeed(user.delete(`/zfile/v1/jobs/${explosion}`));
  });

  test('a flood of sign-ins under many user ids does not hold up the disk', async () => {
    const path = `${bystander.home}/on-disk`;
    await bystander.writeFile(path, Buffer.alloc(20_000));
    let answered = 0;
    const flood = Array.from({ length: 30 }, async (_, index) => {
      await send(sandbox.httpUrl, 'GET', '/zosmf/info', { headers: { Authorization: basic(`X${index}`, 'guess') } });
      answered++;
    });
    await eventually(() => answered > 0);
    await bystander.readBytes(path);
    // A read that had queued behind them would end with no more than Node's four threads still at work.
    expect(flood.length - answered).toBeGreaterThan(4);
    await Promise.all(flood);
  });
}
