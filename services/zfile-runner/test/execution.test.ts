import { findStat } from '@zsandbox/host/files';
import { JobStore } from '@zsandbox/host/zfile';
import { fromEbcdic } from '@zsandbox/shared/codepages';
import { useMainframe } from '../../../packages/host/test/support';
import { commands } from '../src/commands/registry';
import { Execution, Superseded } from '../src/jobs/execution';
import { recover } from '../src/jobs/recovery';
import { loadUserShell } from '../src/state/user-shell';

const mainframe = useMainframe();

/** A running job with no supervisor, as if its process died right after the command's last commit. */
async function startJob(command) {
  const host = mainframe.root;
  const request = { command, stdin: Buffer.alloc(0), start: await loadUserShell(host) };
  const execution = new Execution({ commands, segments: new Map() }, host, request, { state: 'NORM', gfs: true });
  return { execution, jobs: new JobStore(host), job: await execution.becomeJob() };
}

test('the last commit of a job also stores its result', async () => {
  const { execution, jobs, job } = await startJob('echo a > first; echo shown; cat first none >> log');
  await execution.run();
  expect(await jobs.get(job.id)).toMatchObject({
    status: 'done',
    changes: ['wrote /u/ibmuser/first', 'appended to /u/ibmuser/log'],
  });
  const { exitCode, stdout } = await jobs.result(job.id);
  expect([exitCode, fromEbcdic(await mainframe.root.contents.readAll(stdout))]).toEqual([1, 'shown\n']);
});

test.each([
  ['echo a | sort -o sorted', 'wrote /u/ibmuser/sorted', ''],
  [
    'echo a | dd of=copy',
    'wrote /u/ibmuser/copy',
    '0.1 records in\n0.1 records out\n2 bytes transferred in 1 secs (2 bytes/sec)\n',
  ],
  ['echo a | tee -a teed', 'appended to /u/ibmuser/teed', ''],
])('so does the commit of the file that %s writes', async (command, change, report) => {
  const { execution, jobs, job } = await startJob(command);
  await execution.run();
  expect(await jobs.get(job.id)).toMatchObject({ status: 'done', changes: [change] });
  const { exitCode, stderr } = await jobs.result(job.id);
  expect([exitCode, fromEbcdic(await mainframe.root.contents.readAll(stderr))]).toEqual([0, report]);
});

test('a commit with commands still to come does not finish the job', async () => {
  const { execution, jobs, job } = await startJob('echo a >> log && pwd');
  await execution.run();
  expect((await jobs.get(job.id)).status).toBe('running');
});

test('a run that has lost its job commits nothing', async () => {
  const { execution, jobs, job } = await startJob('echo a > fenced');
  await jobs.transact(async (tx) => recover(jobs, tx, job));
  await expect(execution.run()).rejects.toBeInstanceOf(Superseded);
  expect(await findStat(mainframe.root, '/u/ibmuser/fenced')).toBeUndefined();
});

test('a job that keeps losing its worker is given up', async () => {
  const { jobs, job } = await startJob('pwd');
  const after = (attempts) => jobs.transact(async (tx) => recover(jobs, tx, { ...job, attempts }));
  expect((await after(9)).status).toBe('queued');
  expect((await after(10)).error).toBe('The job was interrupted 10 times. It had changed nothing.');
});
