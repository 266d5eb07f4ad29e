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

describe.each([
  ['a quota that the list shows passed', { surplus: 1 }, 'stateful', 'The quota maxStateful was passed: 3 sessions'],
  ['a passed stateful quota that the list hides', { surplus: 2, hides: true }, 'stateful', 'maxStateful was passed: 4'],
  [
    'a passed stateless quota that the list hides',
    { surplus: 1, hides: true },
    'stateless',
    'maxStateless was passed: 3',
  ],
  ['a leaked slot', { leaks: true }, 'stateful', 'Sessions leaked: 2 remained'],
  ['a sandbox that admits nothing', { surplus: -2 }, 'mixed', 'No session was admitted'],
])('%s', (_name, faults, mode, problem) => {
  test.concurrent('fails the run', async () => {
    const { code, stdout } = await load(faults, '--mode', mode, '--hold', '2', '--json');
    expect([code, JSON.parse(stdout)]).toMatchObject([
      2,
      { passed: false, problems: [expect.stringContaining(problem)] },
    ]);
  });
});

test.concurrent('a list that shows both holders of one slot is no passed quota', async () => {
  const { code, stdout } = await load({ torn: true });
  expect([code, stdout]).toEqual([0, expect.stringContaining('PASS')]);
});

test.concurrent("the page shows the target's words as text", async () => {
  const page = join(temporaryDirectory(), 'report.html');
  await load({ reason: '<b>full</b>' }, '--html', page);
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
])('a bad option is refused before any request (%#)', async (args, problem) => {
  expect(await load({}, ...args.split(' '))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(problem),
    requests: [],
  });
});

test.concurrent('an interrupted run reports and cleans up', async () => {
  const mock = await startMock();
  const tester = new ServerProcess(process.execPath, command(mock, ['--duration', '600']), {});
  try {
    tester.start();
    await eventually(() => tester.output.includes('1/600 s'));
  } finally {
    await tester.kill('SIGINT');
    mock.stop();
  }
  await eventually(() => tester.output.includes('The run was interrupted'));
  expect([tester.child.exitCode, mock.users.size]).toEqual([130, 0]);
});
