import { fork, type ChildProcess } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Gateway } from '@zsandbox/gateway';
import { builtFile } from '@zsandbox/platform/assets';
import { Client } from './client';
import type { Sandbox, SandboxOptions } from './public';

const ADMINISTRATOR = 'IBMUSER';

async function flagsFor(options: SandboxOptions, workDir: string, dataDir: string): Promise<string[]> {
  const { config = {}, seed, port = 0, httpPort = 0, logLevel = 'silent' } = options;
  const configFile = typeof config === 'string' ? config : join(workDir, 'config.json');
  if (typeof config !== 'string') await writeFile(configFile, JSON.stringify(config));
  const flags = { config: configFile, 'data-dir': dataDir, port, 'http-port': httpPort, 'log-level': logLevel, seed };
  return Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}=${value}`]));
}

function serve(flags: string[], showLogs: boolean): ChildProcess {
  // The variables of a sandbox that the developer runs by hand must not steer this one.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('ZSANDBOX_')));
  return fork(builtFile('zsandbox.js'), ['serve', ...flags], {
    env,
    execArgv: [],
    stdio: ['ignore', showLogs ? 'inherit' : 'ignore', 'pipe', 'ipc'],
  });
}

function whenReady(child: ChildProcess): Promise<Omit<Gateway, 'stop'>> {
  let errors = '';
  child.stderr!.on('data', (text: Buffer) => (errors += text.toString()));
  return new Promise((ready, fail) => {
    child.once('message', ready).once('error', fail);
    child.once('close', () => fail(new Error(errors.trim() || 'zsandbox ended before it was ready.')));
  });
}

export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const workDir = await mkdtemp(join(tmpdir(), 'zsandbox-'));
  const dataDir = resolve(options.dataDir ?? join(workDir, 'data'));
  const child = serve(await flagsFor(options, workDir, dataDir), (options.logLevel ?? 'silent') !== 'silent');
  const ended = new Promise((done) => child.once('close', done).once('error', done));
  const stop = async (): Promise<void> => {
    child.kill('SIGTERM');
    await ended;
    await rm(workDir, { recursive: true, force: true });
  };
  try {
    const { url, httpUrl, adminPassword } = await whenReady(child);
    const account = { user: ADMINISTRATOR, password: adminPassword.text };
    const client = new Client({ url: httpUrl, ...account });
    return {
      url,
      httpUrl,
      host: new URL(url).hostname,
      port: Number(new URL(url).port),
      httpPort: Number(new URL(httpUrl).port),
      ...account,
      certificate: await readFile(join(dataDir, 'tls/certificate.pem'), 'utf8'),
      dataDir,
      reset: async () => void (await client.call('POST', '/sandbox/v1/reset')),
      advanceClock: async (advanceSeconds) => void (await client.call('POST', '/sandbox/v1/clock', { advanceSeconds })),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
