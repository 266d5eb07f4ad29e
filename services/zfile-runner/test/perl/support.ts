import { spawnSync } from 'node:child_process';
import { inlineRunner } from '@zsandbox/platform/workers';
import { toEbcdic } from '@zsandbox/shared/codepages';
import { runScript } from '../../src/segments/perl/run-script';
import { scriptTasks } from '../../src/segments/perl/scripts';

export class OutOfTurns extends Error {}

/** Runs a script on this thread. It is cancelled with OutOfTurns after `turns` turns. */
export async function qzz9(source, { stdin = '', args = [], switches = '', memoryBytes = 2 ** 26, turns = 5000 } = {}) {
  const written = { stdout: '', stderr: '' };
  const output = (name) => ({ print: async (text) => void (written[name] += text) });
  let taken = 0;
  const context = {
    stdin: (stdin.match(/[^]{1,7}/g) ?? []).map(toEbcdic),
    stdout: output('stdout'),
    stderr: output('stderr'),
    signal: {
      throwIfAborted() {
        if (++taken > turns) throw new OutOfTurns();
      },
    },
  };
  const invocation = { name: '-e', source, switches, args, env: new Map([['WHO', 'ibmuser']]), memoryBytes };
  const exitCode = await runScript(context, invocation, inlineRunner(scriptTasks));
  return { ...written, exitCode };
}

export function realPerl(source, { stdin = '', args = [], switches = '' } = {}) {
  const words = [switches.includes('E') ? `-${switches}` : `-${switches}e`, source, '--', ...args];
  const env = { PATH: process.env.PATH, WHO: 'ibmuser' };
  const { stdout, stderr, status, error } = spawnSync('perl', words, { input: stdin, encoding: 'latin1', env });
  if (error && error.code !== 'EPIPE') throw error;
  return { stdout, stderr, exitCode: status };
}
