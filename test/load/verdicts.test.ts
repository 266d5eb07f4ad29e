import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { built, eventually, run, ServerProcess, temporaryDirectory } from '../support';
import { startMock } from './mock-sandbox';

const SMALL = '--users 1 --clients 4 --mode stateful --duration 2 --ramp 0 --hold 1'.split(' ');
const command = ({ url }, args) => [built('zsandbox'), 'load', 'tso', '--url', url, ...SMALL, ...args];

async function load(faults, ...args) {
  const mock = await startMock(faults);
  try {
    const result = await run(process.execPath, command(mock, args));
    expect(mock.users.size).toBe(0);
    return { ...result, requests: mock.requests };
  } finally {
    mock.stop();
  }
}

test.concurrent.each([
  ['a quota that the list shows passed', { surplus: 1 }, 'stateful', 'The quota maxStateful was passed: 3 sessions'],
  ['a passed stateful quota that the list hides', { surplus: 2, hides: true }, 'stateful', 'maxStateful was passed: 4'],
  [
    'a passed stateless quota that the list hides',
    { surplus: 1, hides: true },
    'stateless',
    'maxStateless was passed: 3',
  ],
  ['a leaked slot', { leaks: true }, 'stateful', 'Sessions leaked: 2 remained'],
  ['a sandbox that stops answering', { blind: true }, 'stateful', 'Leaks could not be looked for. The store is down.'],
  ['a reset', { resets: true }, 'stateful', 'took temporary users away'],
  ['a sandbox that admits nothing', { surplus: -2 }, 'mixed', 'No session was admitted'],
])('%s fails the run', async (_name, faults, mode, problem) => {
  const { code, stdout } = await load(faults, '--mode', mode, '--hold', '2', '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([
    2,
    { passed: false, problems: [expect.stringContaining(problem)] },
  ]);
});

test.concurrent('a list that shows both holders of one slot is no passed quota', async () => {
  const { code, stdout } = await load({ torn: true });
  expect([code, stdout]).toEqual([0, expect.stringContaining('PASS')]);
});

test.concurrent('a session that its client could not end is a failure, and no leak', async () => {
  const { code, stdout } = await load({ drops: true });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/2 +a session could not be ended.*PASS .*Failures/s)]);
});

test.concurrent("the page shows the target's words as text", async () => {
  const page = join(temporaryDirectory(), 'report.html');
  const { stdout } = await load({ reason: '<b>full</b>' }, '--html', page, '--json', '-');
  expect(JSON.parse(stdout).passed).toBe(true);
  expect(readFileSync(page, 'utf8')).toContain('&#60;b&#62;full');
});

test.concurrent('what is not a zsandbox gets one request, without credentials', async () => {
  const { code, stderr, requests } = await load({ product: 'other' });
  expect([code, stderr]).toEqual([1, expect.stringContaining('is not a zsandbox')]);
  expect(requests).toEqual([{ url: '/healthz', authorization: undefined }]);
});

test.concurrent.each([
  ['--users 0', 'from 1 to 1000'],
  ['--ramp 9', 'cannot be longer than --duration'],
  ['--users 1000 --clients 11', 'the limit is 10000'],
  [`--html ${join(temporaryDirectory(), 'missing/report.html')}`, 'Cannot write'],
  [`--html ${join(temporaryDirectory(), 'folder/')}`, 'Cannot write'],
  ['--json report --html ./report', 'the same file'],
])('a bad option is refused before any request (%#)', async (args, problem) => {
  expect(await load({}, ...args.split(' '))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(problem),
    requests: [],
  });
});

test.concurrent.each([
  ['Ctrl-C', ({ child }) => child.kill('SIGINT')],
  ['the loss of its terminal', ({ child }) => child.kill('SIGHUP')],
  ['a closed pipe', ({ child }) => child.stderr.destroy()],
])('after %s a run cuts its holds short, reports and cleans up', async (_, interrupt) => {
  const mock = await startMock();
  const args = '--duration 600 --mode mixed --hold 120'.split(' ');
  const tester = new ServerProcess(process.execPath, command(mock, args), {});
  try {
    tester.start();
    await eventually(() => tester.output.includes('1/600 s'));
    interrupt(tester);
    expect(await once(tester.child, 'close')).toEqual([130, null]);
  } finally {
    await tester.kill();
    mock.stop();
  }
  expect(tester.output).toMatch(/2 stateless, 2 stateful.*PASS .*The run was interrupted/s);
  expect(mock.users.size).toBe(0);
});
