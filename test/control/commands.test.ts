import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, temporaryDirectory, useSandbox } from '../support';

// The subcommands speak only HTTP, so one mode covers them.
const sandbox = useSandbox('embedded');
const cwd = temporaryDirectory();
const cli = (line, options) => sandbox.cli(line.split(' '), { cwd, ...options });

async function output(line, options) {
  const { code, stdout, stderr } = await cli(line, options);
  expect({ line, code, stderr }).toEqual({ line, code: 0, stderr: '' });
  return stdout;
}

test('users, snapshots and reset', async () => {
  expect(await output('users add ann pw --groups dev,ops')).toBe('Added ANN, whose home is /u/ann.\n');
  await output('snapshots save day1');
  await output('snapshots export day1 day1.zsnap');
  expect(await output('reset')).toBe('Reset the whole sandbox.\n');
  await output('snapshots import copy day1.zsnap');
  expect(await output('snapshots')).toMatch(/^NAME +CREATED +BYTES\ncopy +\S+Z +\d+\nday1 .*\n$/);
  await output('snapshots restore copy');
  expect(await output('whoami', { user: sandbox.as('ann', 'pw') })).toBe(
    'USERID  UID   GROUPS   ADMIN  HOME\nANN     1000  DEV,OPS  no     /u/ann\n',
  );
  expect(JSON.parse(await output('users --json')).users).toHaveLength(2);
});

test('faults, the journal and the clock', async () => {
  expect(await output('faults add --error tso:38 --path /zosmf/* --count 1')).toMatch(
    /tso:38 +- +\/zosmf\/\* +- +1 +1\n$/,
  );
  expect((await sandbox.admin.tso('TIME')).json.reasonCode).toBe(38);
  expect(await output('journal --status 5xx')).toMatch(/PATH\n\S+Z +IBMUSER +PUT +500 .* \/zosmf\/tsoApp\/v1\/tso\n$/);
  const [frozen] = (await output('clock freeze')).split(' ');
  expect(await output('clock advance 2h')).toBe(`${new Date(Date.parse(frozen) + 7_200_000).toISOString()} (frozen)\n`);
});

test.each([
  ['snapshots import x nothing.zsnap', 'Cannot read nothing.zsnap (ENOENT).'],
  ['snapshots import x junk', 'The snapshot file was refused, and nothing changed: it is not a zsandbox snapshot.'],
  ['snapshots export x -', 'Cannot export to -. Name a regular file.'],
  ['clock advanse 1', '"clock" has no command advanse, only show, advance, freeze, resume.'],
  ['users --json delete ann', 'Put the options after "users delete".'],
  ['whoami --url http://ann:pw@127.0.0.1', 'Give the credentials as --user and --password, not in --url.'],
  ['faults add --count 1', 'Give exactly one of --delay-ms, --drop and --error.'],
  ['zowe-config --output junk', 'junk exists already. Replace it with --force, or name another with --output.'],
])('%s fails in one line', async (line, message) => {
  writeFileSync(join(cwd, 'junk'), Buffer.alloc(4_000_000));
  expect(await cli(line)).toEqual({ code: 1, stdout: '', stderr: `zsandbox: ${message}\n` });
});

test('the wrong one of the two ports is named as the cause', async () => {
  const [secure, plain] = await Promise.all(
    [sandbox.httpUrl.replace('http', 'https'), sandbox.url.replace('https', 'http')].map((url) =>
      cli(`whoami --url ${url}`),
    ),
  );
  expect(secure.stderr).toMatch(/^zsandbox: \S+ does not speak HTTPS\..*\n$/);
  expect(plain.stderr).toMatch(/or this is the HTTPS port\.\n$/);
});

test('Zowe works from the written profile alone', async () => {
  await output(`zowe-config --url ${sandbox.url}`);
  expect(statSync(join(cwd, 'zowe.config.json')).mode & 0o077).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, 'zowe.config.json'), 'utf8')).defaults).toHaveProperty('tso');
  const zowe = join(ROOT, 'test/zowe-cli/node_modules/@zowe/cli/lib/main.js');
  const env = { ZOWE_CLI_HOME: temporaryDirectory() };
  const { code, stdout } = await run(process.execPath, [zowe, 'tso', 'issue', 'command', 'TIME'], { cwd, env });
  expect([code, stdout]).toEqual([0, expect.stringContaining('TIME-')]);
});
