import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { User } from './http';
import { eventually, ROOT, temporaryDirectory } from './processes';
import { zoweAt } from './zowe';

const LICENSE = join(ROOT, 'LICENSE');

/** iconv's IBM-1047, with the host's line end in place of its own. */
const toHostBytes = (file) =>
  execFileSync('iconv', ['-f', 'ISO-8859-1', '-t', 'IBM1047', file]).map((byte) => (byte === 0x25 ? 0x15 : byte));

/** The lines in the order of their EBCDIC bytes, in upper case. */
function sortedAndUpper(file) {
  const [lines, keys] = [readFileSync(file, 'latin1').split('\n'), toHostBytes(file).toString('latin1').split('\x15')];
  const order = [...lines.keys()].slice(0, -1).sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
  return order.map((index) => `${lines[index].toUpperCase()}\n`).join('');
}

/** What zsandbox is for, through the unmodified Zowe CLI. Gives a check that the files are still there. */
export async function runMainJob({ url, httpUrl }) {
  const admin = new User(httpUrl, 'IBMUSER', 'SYS1');
  const directory = temporaryDirectory();
  const succeed = async (...args) => {
    const { code, stdout, stderr } = await zoweAt(url, directory, args, { user: admin });
    if (code !== 0) throw new Error(`zowe ${args.join(' ')}: ${stderr}`);
    return stdout;
  };
  const download = async (name, ...options) => {
    await succeed(
      'files',
      'download',
      'uss-file',
      `/u/ibmuser/${name}`,
      '--file',
      `got-${name}`,
      '--overwrite',
      ...options,
    );
    return readFileSync(join(directory, `got-${name}`));
  };
  const binary = createHash('shake128', { outputLength: 20_000_000 }).digest();
  writeFileSync(join(directory, 'big.bin'), binary);

  expect(await succeed('zosmf', 'check', 'status')).toContain('successfully connected');
  await succeed('files', 'upload', 'file-to-uss', LICENSE, '/u/ibmuser/license.txt');
  await succeed('files', 'upload', 'file-to-uss', 'big.bin', '/u/ibmuser/big.bin', '--binary');
  expect(await succeed('files', 'list', 'uss-files', '/u/ibmuser')).toMatch(/big\.bin .* 20000000 [^]*license\.txt/);
  expect(await download('license.txt')).toEqual(readFileSync(LICENSE));
  expect((await download('big.bin', '--binary')).equals(binary)).toBe(true);
  expect(await admin.readBytes('/u/ibmuser/license.txt')).toEqual(toHostBytes(LICENSE));

  const pipeline = (out) => `ZFILE sort license.txt | dd conv=ucase > ${out}`;
  expect(await admin.zfile(pipeline('direct.txt'))).toMatchObject({ exitCode: 0 });
  const queued = await admin.post('/zfile/v1/commands', { json: { command: pipeline('queued.txt'), async: true } });
  expect(queued.status).toBe(202);
  await eventually(async () =>
    expect((await admin.get(queued.headers.location)).json).toMatchObject({ status: 'done', exitCode: 0 }),
  );
  for (const name of ['direct.txt', 'queued.txt'])
    expect((await download(name)).toString()).toBe(sortedAndUpper(LICENSE));

  // These run on worker threads, which are files of their own that a package or an image could lack.
  expect((await admin.zfile(`perl -e 'print 6 * 7'`)).stdout).toBe('42');
  expect((await admin.get('/zosmf/restfiles/fs/u/ibmuser/license.txt?research=^MIT&maxreturnsize=1')).text).toBe(
    'MIT License\n',
  );

  expect(await succeed('tso', 'issue', 'command', 'TIME', '--account', 'ACCT')).toMatch(/TIME-\d\d:\d\d:\d\d [AP]M\./);

  return async () => {
    expect((await admin.readBytes('/u/ibmuser/big.bin')).equals(binary)).toBe(true);
    expect(await admin.readText('/u/ibmuser/queued.txt')).toBe(sortedAndUpper(LICENSE));
  };
}
