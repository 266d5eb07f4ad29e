import { PassThrough } from 'node:stream';
import { runConsole } from '../../packages/cli/src/zfile/console';
import { eventually } from '../support';

// The console must not touch the history of whoever runs the tests.
jest.mock('node:os', () => ({ ...jest.requireActual('node:os'), homedir: () => '/dev/null' }));

const CTRL_C = '\x03';
const CTRL_D = '\x04';

afterEach(() => jest.restoreAllMocks());

/** Starts a console at which the command `slow` runs until it is cancelled. */
async function consoleBusyWith(typed, { isTTY }) {
  const keys = Object.assign(new PassThrough(), { isTTY });
  jest.spyOn(process, 'stdin', 'get').mockReturnValue(keys);
  jest.spyOn(process, 'stdout', 'get').mockReturnValue(new PassThrough().resume());
  jest.spyOn(console, 'log').mockImplementation(() => {});
  const issued = [];
  const exitCode = runConsole(async (command, signal) => {
    issued.push(command);
    return command === 'slow' ? new Promise((resolve) => (signal.onabort = () => resolve(143))) : 0;
  });
  keys.write(typed);
  await eventually(() => issued.includes('slow'));
  return { keys, issued, exitCode };
}

test('Ctrl-C cancels the command and drops what was typed ahead', async () => {
  const { keys, issued, exitCode } = await consoleBusyWith('slow\rrm original\rhalf', { isTTY: true });
  keys.write(`${CTRL_C}pwd\r${CTRL_D}`);
  expect([await exitCode, issued]).toEqual([0, ['slow', 'pwd']]);
});

test('SIGINT cancels a command that came from a pipe, and no more are issued', async () => {
  const once = jest.spyOn(process, 'once');
  const { issued, exitCode } = await consoleBusyWith('slow\nrm original\n', { isTTY: false });
  once.mock.calls.findLast(([event]) => event === 'SIGINT')[1]();
  expect([await exitCode, issued]).toEqual([130, ['slow']]);
});
