import { eventually, inBothModes, send } from '../support';
import { ENDLESS, failed, finished, jobWhen, outcome, printed, readJob, submit } from './shell-support';

const config = { zfile: { queueThresholdBytes: 1000, concurrentJobs: 2 }, limits: { queuedJobsPerUser: 3 } };

inBothModes({ config }, (sandbox) => {
  let user;
  let other;
  const jobsOf = async (who) => (await who.get('/zfile/v1/jobs')).json.jobs;
  const cancel = (who, id) => who.delete(`/zfile/v1/jobs/${id}`);
  beforeAll(async () => ([user, other] = [await sandbox.addUser(), await sandbox.addUser()]));
  afterEach(async () => {
    for (const { id } of await jobsOf(sandbox.admin)) await cancel(sandbox.admin, id);
  });

  test('async answers 202, and the job gives the result', async () => {
    const json = { command: 'ZFILE tr a-z A-Z | tee out; cd /etc; exit 3', stdin: 'up\n', async: true };
    const { status, headers, json: accepted } = await user.post('/zfile/v1/commands', { json });
    expect([status, headers.location, accepted.status]).toEqual([202, `/zfile/v1/jobs/${accepted.id}`, 'queued']);
    expect(await finished(user, accepted.id)).toMatchObject({
      status: 'done',
      exitCode: 3,
      stdout: 'UP\n',
      stderr: '',
      display: [expect.stringMatching(/^CSMP0097I/), expect.stringMatching(/^FILE0001I/), 'UP', 'END OF DISPLAY+'],
      changes: [`wrote ${user.home}/out`],
    });
    expect(await outcome(user, 'pwd; cd')).toEqual(printed('/etc\n'));
  });

  test('input past the threshold goes through the queue, and still gets a 200', async () => {
    await other.writeFile(`${other.home}/half`, `${'x'.repeat(499)}\n`);
    await other.zfile('cat half half');
    expect(await jobsOf(other)).toEqual([]);
    const command = 'cat hal? half /etc/hello.txt | tail -n 1';
    expect(await outcome(other, command)).toEqual(printed('hello\n'));
    const submittedAt = expect.stringMatching(/^\d{4}-.*Z$/);
    expect(await jobsOf(other)).toEqual([
      { id: expect.any(String), userid: other.userid, command, status: 'done', submittedAt },
    ]);
  });

  test.each([
    ['cd /tmp && cat over; cd', true],
    ['F=/tmp/over; sort < $F', true],
    ['perl -ne 1 /tmp/over', true],
    ['(cd /tmp); cd /tmp | cat; cat over', false],
  ])('the input of %s is measured where it will be found', async (command, queued) => {
    await user.writeFile('/tmp/over', 'x'.repeat(1001));
    await user.zfile(command);
    expect((await jobsOf(user)).some((job) => job.command === command)).toBe(queued);
  });

  test('a command whose caller hangs up goes on as a job', async () => {
    const hangUp = new AbortController();
    const json = { command: `> begun; ${ENDLESS}`, maxWaitTime: 600 };
    const answer = user.post('/zfile/v1/commands', { json, signal: hangUp.signal });
    await eventually(async () => (await user.zfile('ls begun')).exitCode === 0);
    hangUp.abort();
    await expect(answer).rejects.toThrow('aborted');
    await eventually(async () => (await user.zfile('ps')).stdout.includes(`running   ${json.command}`));
  });

  test('& queues its commands with a copy of the shell', async () => {
    const { stdout } = await user.zfile('A=1; cd /tmp && echo $A > amp & echo $!; pwd');
    const id = stdout.split('\n')[1];
    expect(stdout).toBe(`Job ${id} queued\n${id}\n${user.home}\n`);
    await jobWhen(user, id, 'done');
    expect(await outcome(user, 'cat /tmp/amp; pwd')).toEqual(printed(`1\n${user.home}\n`));
  });

  test('a command that outlasts maxWaitTime goes on as a job, with progress', async () => {
    const command = `cat /etc/hello.txt > copy; ${ENDLESS}`;
    const { status, json } = await user.post('/zfile/v1/commands', { json: { command, maxWaitTime: 0.1 } });
    expect([status, json.status]).toEqual([202, 'running']);
    expect(
      await jobWhen(user, json.id, (job) => job.changes.length > 0 && job.progress.bytesWritten > 0),
    ).toMatchObject({
      progress: { bytesRead: 6, bytesWritten: 6 },
      changes: [`wrote ${user.home}/copy`],
    });
  });

  test('only the owner and administrators see or cancel a job, and cancelling keeps the file', async () => {
    await user.zfile('echo old > f');
    const id = await submit(user, `(echo new; ${ENDLESS}) > f`);
    await jobWhen(sandbox.admin, id, 'running');
    expect([(await other.get(`/zfile/v1/jobs/${id}`)).status, (await cancel(other, id)).status]).toEqual([404, 404]);
    expect(await outcome(other, `kill ${id}`)).toEqual(failed(1, `kill: ${id}: no such job`));
    expect((await other.zfile('ps -a')).stdout).not.toContain(id);
    expect((await jobsOf(sandbox.admin))[0].id).toBe(id);

    expect((await cancel(user, id)).json).toEqual({ id, status: 'cancelled' });
    // The user's one slot is free only once the cancelled job has really stopped.
    expect(await finished(user, await submit(user, 'cat f'))).toMatchObject(printed('old\n'));
    expect((await readJob(user, id)).status).toBe('cancelled');
  });

  test("a user's jobs are limited, hold nobody else up, and answer to ps and kill", async () => {
    const first = await submit(user, ENDLESS);
    await jobWhen(user, first, 'running');
    const [second, third] = [await submit(user, 'mkdir never'), await submit(user, 'echo third')];
    const refused = await user.post('/zfile/v1/commands', { json: { command: 'pwd', async: true } });
    expect([refused.status, refused.json.message]).toEqual([
      429,
      'The limit limits.queuedJobsPerUser (3) was exceeded.',
    ]);
    expect((await user.zfile(ENDLESS, { maxWaitTime: 0 })).stderr).toMatch(/^ZFILE: stopped, .*queuedJobsPerUser/);
    expect(await finished(other, await submit(other, 'echo served'))).toMatchObject(printed('served\n'));

    expect((await user.zfile('ps -ef')).stdout.split('\n')).toEqual([
      'JOB            USER     STATUS    COMMAND',
      `${first} USER1    running   ${ENDLESS}`,
      `${second} USER1    queued    mkdir never`,
      `${third} USER1    queued    echo third`,
      '',
    ]);
    expect(await outcome(user, `kill -9 ${second} ${first}`)).toEqual(printed(''));
    expect(await finished(user, third)).toMatchObject(printed('third\n'));
    expect((await user.zfile('ls -d never')).stdout).toBe('');
  });

  test('a job can cancel itself', async () => {
    const id = await submit(user, "ps | sed '1d; s/ .*//' | xargs kill; mkdir never");
    expect(await finished(user, id)).toMatchObject({ status: 'cancelled', changes: [`cancelled job ${id}`] });
  });

  test('a job fails at the time limit, and is forgotten after a day', async () => {
    const id = await submit(user, `mkdir made; ${ENDLESS}`);
    await jobWhen(user, id, (job) => job.changes.length > 0);
    await sandbox.advanceClock(601);
    expect(await finished(user, id)).toMatchObject({
      status: 'failed',
      error: `The job ran out of time. The limit limits.jobSeconds (600) was exceeded. What it had done: created ${user.home}/made.`,
    });
    await sandbox.advanceClock(86_401);
    await eventually(async () => (await user.get(`/zfile/v1/jobs/${id}`)).status === 404);
  });

  test('metrics count jobs and queued messages', async () => {
    await jobWhen(user, await submit(user, ENDLESS), 'running');
    const [runner] = sandbox.processes['zfile-runner'] ?? [];
    const { text } = await (runner ? send(runner.url, 'GET', '/metrics') : sandbox.admin.get('/metrics'));
    expect(text).toContain('zsandbox_zfile_jobs{status="running"} 1\n');
    expect(text).toContain('zsandbox_zfile_queue_depth{queue="dead"} 0\n');
  });
});
