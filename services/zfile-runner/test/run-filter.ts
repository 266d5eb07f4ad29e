import { spawnSync } from 'node:child_process';
import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import { CommandError } from '../src/commands/errors';
import { parseArguments } from '../src/commands/options';

/** Runs a command on standard input alone, which arrives in chunks of a chosen size. */
export async function runFilter(command, words, input, { chunkBytes = 65_536, ...overrides } = {}) {
  const bytes = toEbcdic(input);
  const written = [];
  const write = async (chunk) => void written.push(chunk);
  const print = (text) => write(toEbcdic(text));
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  }
  const stdin = chunks();
  const context = {
    stdin,
    stdout: { write, print, printLine: (text) => print(`${text}\n`) },
    pause: async () => {},
    openInput: async (path) => (path === '-' ? stdin : Promise.reject(new CommandError(`${path}: no such file`))),
    openOutput: (path) => Promise.reject(new CommandError(`${path}: read-only`)),
    attempt: (_, action) => action().then(() => true),
    forEachInput: (_, read) => read(stdin, '-').then(() => true),
    run: (line) => print(`${line.slice(1).join('|')}\n`).then(() => 0),
    ...overrides,
  };
  const exitCode = await command.run(context, parseArguments(command, words));
  return { exitCode, stdout: fromEbcdic(Buffer.concat(written)) };
}

export function runGnu(name, words, input, env = {}) {
  const { status, stdout } = spawnSync(name, words, { input, env: { PATH: process.env.PATH, LC_ALL: 'C', ...env } });
  return { exitCode: status, stdout: stdout.toString() };
}
