import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, freePort, ROOT, run, send, ServerProcess, temporaryDirectory } from '../support';
import { runMainJob } from '../support/main-job';

/** Installing from git makes npm fetch everything that building needs. */
const TIMEOUT_MS = 600_000;

const USERS_TEST = `
import { startSandbox, type Sandbox } from 'zsandbox';

const sandbox: Sandbox = await startSandbox({ config: { users: [{ userid: 'alice', password: 'pw' }] } });
const headers = { Authorization: 'Basic ' + btoa('ALICE:pw'), 'X-CSRF-ZOSMF-HEADER': '' };
const file = sandbox.httpUrl + '/zosmf/restfiles/fs/u/alice/a.txt';
const written = await fetch(file, { method: 'PUT', headers, body: 'a' });
await sandbox.reset();
const afterReset = await fetch(file, { headers });
await sandbox.stop();
// @ts-expect-error The types are real ones, not any.
const refusal = await startSandbox({ config: { csrf: 'never' } }).catch((error: Error) => error.message);
console.log(written.status, afterReset.status, refusal);
`;

async function succeed(cwd, program, ...args) {
  const result = await run(program, args, { cwd });
  expect(result).toMatchObject({ code: 0 });
  return result.stdout;
}

/** A repository of the working tree as it stands, committed or not. */
async function repository() {
  const directory = temporaryDirectory();
  await succeed(directory, 'git', 'init');
  await succeed(directory, 'git', `--work-tree=${ROOT}`, 'add', '--all');
  await succeed(
    directory,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Test',
  );
  await succeed(directory, 'git', 'reset', '--hard');
  return directory;
}

async function tarball() {
  const directory = await repository();
  symlinkSync(join(ROOT, 'node_modules'), join(directory, 'node_modules'));
  return join(directory, (await succeed(directory, 'npm', 'pack', '--silent')).trim());
}

describeWith('git').each([
  ['npm pack', tarball],
  ['a git URL', async () => `git+file://${await repository()}`],
])('installed from %s into an empty folder', (_, source) => {
  const project = temporaryDirectory();
  beforeAll(async () => {
    writeFileSync(join(project, 'package.json'), '{"type": "module"}');
    await succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', await source());
  }, TIMEOUT_MS);

  test('npx zsandbox serve runs the main job, the web console and the worker threads', async () => {
    const [port, httpPort] = [await freePort(), await freePort()];
    const urls = { url: `https://127.0.0.1:${port}`, httpUrl: `http://127.0.0.1:${httpPort}` };
    const server = new ServerProcess(
      'npx',
      ['zsandbox', 'serve', '--port', port, '--http-port', httpPort],
      {},
      { cwd: project, detached: true },
    );
    try {
      await server.start().until(async () => (await send(urls.httpUrl, 'GET', '/readyz')).status === 200);
      await runMainJob(urls);
      expect((await send(urls.httpUrl, 'GET', '/console.js')).text).toContain('Sign in');
      expect(await succeed(project, 'npx', 'zsandbox', 'zfile', '--url', urls.httpUrl, 'cat /etc/hello.txt')).toMatch(
        /^ *hello$/m,
      );
    } finally {
      process.kill(-server.child.pid, 'SIGKILL');
    }
  });

  test('startSandbox works, with its types', async () => {
    writeFileSync(join(project, 'use.ts'), USERS_TEST);
    await succeed(project, join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts');
    expect(await succeed(project, process.execPath, 'use.js')).toMatch(/^201 404 zsandbox: .*csrf: /);
  });
});
