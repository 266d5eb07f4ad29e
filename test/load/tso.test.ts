import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inBothModes } from '../support';

const tso = { maxStateless: 3, maxStateful: 4 };

inBothModes({ config: { tso }, replicas: { 'tso-session': 2 } }, (sandbox) => {
  test('a mixed load meets both quotas, reports in three forms and leaves nothing behind', async () => {
    const args = 'load tso --users 2 --clients 6 --duration 3 --ramp 0 --hold 3 --json r.json --html r.html';
    const { code, stdout, stderr } = await sandbox.cli(args.split(' '), { cwd: sandbox.directory });
    expect([code, stderr]).toEqual([0, expect.stringMatching(/1\/3 s +open/)]);
    expect(stdout).toMatch(/maxStateful +one user's stateful sessions +4 +4 +reached, and held/);

    const [json, page] = ['r.json', 'r.html'].map((name) => readFileSync(join(sandbox.directory, name), 'utf8'));
    const report = JSON.parse(json);
    expect(report).toMatchObject({
      passed: true,
      refused: { byReason: [{ reasonCode: 38 }, { reasonCode: 39 }] },
      failed: { total: 0 },
      leaked: [],
      quotas: [3, 4, 7, 14].map((peak) => ({ peak })),
    });
    const count = (wanted) => report.latencyMs.find(({ operation }) => operation === wanted).count;
    expect([count('stateless command'), count('stateful end')]).toEqual([
      report.admitted.stateless,
      report.admitted.stateful,
    ]);
    expect(report.timeline.reduce((sum, { refused }) => sum + refused, 0)).toBe(report.refused.total);
    expect(page.match(/<svg /g)).toHaveLength(4);
    expect(page).not.toMatch(/NaN|undefined|<script|src=|href=/);

    expect((await sandbox.admin.get('/sandbox/v1/users')).json.users).toMatchObject([{ userid: 'IBMUSER' }]);
    expect((await sandbox.admin.get('/sandbox/v1/tso/sessions')).json.sessions).toEqual([]);
  });

  test('it needs an administrator', async () => {
    const result = await sandbox.cli(['load', 'tso'], { user: await sandbox.addUser() });
    expect(result).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/administrator/i) });
  });
});
