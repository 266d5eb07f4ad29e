import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const ROOT = join(__dirname, '../..');
export const built = (name) => join(ROOT, 'dist', `${name}.js`);

/** A new directory, removed with all the others when the test run ends. */
export const temporaryDirectory = () => mkdtempSync(join(process.env.TEST_TEMP_DIR ?? tmpdir(), 'zsandbox-'));

/** The developer's own ZSANDBOX_ variables must not steer a test. */
const cleanEnv = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('ZSANDBOX_')));

/** Below the range that the kernel gives to outgoing connections, so that the port stays free until it is used. */
export async function freePort() {
  for (;;) {
    const port = 12_000 + Math.floor(Math.random() * 20_000);
    const server = createServer().listen(port, '127.0.0.1');
    if (await once(server, 'listening').catch(() => false))
      return new Promise((resolve) => server.close(() => resolve(port)));
  }
}

/** Polls until `probe` neither gives false nor throws, so it may hold an `expect`. */
export async function eventually(probe, timeoutMs = 45_000) {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(25)) {
    try {
      const result = await probe();
      if (result !== false) return result;
      throw new Error(`Still false after ${timeoutMs} ms: ${probe}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Runs a program to its end, whatever its exit code. */
export function run(program, args, { input = '', env = {}, ...options } = {}) {
  return new Promise((resolve) => {
    const settings = { env: { ...cleanEnv(), ...env }, maxBuffer: 2 ** 28, ...options };
    const child = execFile(program, args, settings, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** A server process that can be killed and started again with the same arguments. */
export class ServerProcess {
  output = '';

  constructor(program, args, env = {}, options = {}) {
    Object.assign(this, { program, args, env, options });
  }

  get running() {
    return this.child !== undefined && this.child.exitCode === null && this.child.signalCode === null;
  }

  start() {
    if (this.running) return this;
    this.child = spawn(this.program, this.args, {
      env: { ...cleanEnv(), ...this.env },
      stdio: ['ignore', 'pipe', 'pipe'],
      ...this.options,
    });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (text) => (this.output += text));
    return this;
  }

  /** Gives the exit code. */
  async kill(signal = 'SIGKILL') {
    if (this.running) await Promise.all([once(this.child, 'exit'), this.child.kill(signal)]);
    return this.child?.exitCode;
  }

  /** Waits for `probe`, and fails with the process's output if it exits first. */
  async until(probe) {
    await eventually(async () => !this.running || (await probe()));
    if (!this.running) throw new Error(`${this.args.join(' ')} exited:\n${this.output}`);
  }
}
