import { execFileSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { findDataSet, openDataSet } from '@zsandbox/host/datasets';
import { findStat, openFile, stat } from '@zsandbox/host/files';
import { openSystemSession } from '@zsandbox/host/mainframe';
import { findGid, findUser } from '@zsandbox/host/users';
import { parseConfig } from '@zsandbox/platform/config';
import { useMainframe } from '../../../packages/host/test/support';
import { directoryWith } from '../../../test/control/support';
import { startAfresh } from '../src/provision/provision';

const mainframe = useMainframe();
const users = [{ userid: 'alice', password: 'x', groups: ['dev', 'ops'] }];

async function seeded(directory, config = {}) {
  const { settings } = mainframe.platform;
  const platform = { ...mainframe.platform, settings: { ...settings, seed: directory }, config: parseConfig(config) };
  await startAfresh(platform);
  return openSystemSession(platform);
}

const bytesAt = async (host, path) => host.contents.readAll((await openFile(host, path)).content);
const iconv = (text, to) => execFileSync('iconv', ['-f', 'UTF-8', '-t', to], { input: text });
/** The host's line feed is what iconv calls NEL. */
const ebcdic = (text, page = 'IBM1047') => iconv(text.replaceAll('\n', '\u0085'), page);

test('text becomes the same EBCDIC however it was saved, and other bytes stay as they are', async () => {
  const text = 'Grüße [1]\nzwei\n';
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const forms = {
    plain: text,
    windows,
    legacy: iconv(text, 'CP1252'),
    ...Object.fromEntries(['UTF-16LE', 'UTF-16BE', 'UTF-32LE'].map((page) => [page, iconv(windows, page)])),
    ...Object.fromEntries(['UTF-16LE', 'UTF-16BE'].map((page) => [`unmarked-${page}`, iconv(text, page)])),
  };
  const picture = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
  const files = Object.entries({ ...forms, picture, empty: '' }).map(([name, bytes]) => [`files/${name}`, bytes]);
  const fileRules = [{ match: '/legacy', sourceEncoding: 'windows-1252' }];
  const host = await seeded(directoryWith(Object.fromEntries(files)), { seed: { fileRules } });
  for (const name of Object.keys(forms)) expect([name, await bytesAt(host, `/${name}`)]).toEqual([name, ebcdic(text)]);
  expect([await bytesAt(host, '/picture'), await bytesAt(host, '/empty')]).toEqual([picture, Buffer.alloc(0)]);
});

test('a character and a line end may straddle the chunks of a large file', async () => {
  const host = await seeded(directoryWith({ 'files/large': 'aüb\r\n'.repeat(50_000) }));
  expect((await bytesAt(host, '/large')).equals(ebcdic('aüb\n'.repeat(50_000)))).toBe(true);
});

test('a home decides the owner, and rules the rest, with the last to set a key winning', async () => {
  const directory = directoryWith({
    'files/u/ALICE/bin/run': '',
    'files/srv/app/a.conf': '[a]\n',
    'files/srv/app/raw.dat': 'raw\r\n',
    'files/srv/app/.DS_Store': '',
    'systems/sy2/files/etc/there': '',
    'README.md': '',
  });
  chmodSync(join(directory, 'files/u/ALICE/bin/run'), 0o755);
  const fileRules = [
    { match: '/srv/app*', owner: 'alice', group: 'ops', mode: '600', directoryMode: '2750', tag: 'text' },
    { match: '*.conf', mode: '0640', encoding: 'IBM-037' },
    { match: '*.dat', encoding: 'binary' },
  ];
  const files = [
    { path: '/opt/deep/motd', text: 'hi\n', mode: '444' },
    { path: '/opt/drop', mode: '1777' },
  ];
  const host = await seeded(directory, { users, seed: { fileRules, files } });
  const [{ uid, gids }, gid] = [await findUser(host, 'ALICE'), await findGid(host, 'OPS')];
  expect(await stat(host, '/u/alice/bin/run')).toMatchObject({ uid, gid: gids[0], mode: 0o755 });
  expect(await stat(host, '/srv')).toMatchObject({ uid: 0, mode: 0o755 });
  expect(await stat(host, '/srv/app')).toMatchObject({ uid, gid, mode: 0o2750 });
  expect(await stat(host, '/srv/app/a.conf')).toMatchObject({
    uid,
    gid,
    mode: 0o640,
    tag: { type: 'text', codeset: 'IBM-037' },
  });
  expect(await stat(host, '/srv/app/raw.dat')).toMatchObject({ mode: 0o600, tag: { type: 'binary' } });
  expect(await bytesAt(host, '/srv/app/a.conf')).toEqual(ebcdic('[a]\n', 'IBM037'));
  expect(String(await bytesAt(host, '/srv/app/raw.dat'))).toBe('raw\r\n');
  expect([await bytesAt(host, '/opt/deep/motd'), (await stat(host, '/opt/drop')).mode]).toEqual([
    ebcdic('hi\n'),
    0o1777,
  ]);
  expect([await findStat(host, '/srv/app/.DS_Store'), await findStat(host, '/etc/there')]).toEqual([
    undefined,
    undefined,
  ]);
  expect(await stat({ ...host, system: 'SY2' }, '/etc/there')).toMatchObject({ type: 'file' });
});

test('data sets come from files, folders and the configuration, and may replace a sample', async () => {
  const directory = directoryWith({ 'datasets/app.data': 'one\r\ntwo\r\n', 'datasets/SYS1.PARMLIB/mine.txt': 'x\n' });
  const dataSetRules = [{ match: 'app.*', recfm: 'fb', lrecl: 4 }];
  const dataSets = [{ name: 'app.lib', dsntype: 'library', members: { a: 'A\n' } }];
  const host = await seeded(directory, { seed: { dataSetRules, dataSets } });
  const stored = async (ref) => host.contents.readAll((await openDataSet(host, ref)).body.content);
  expect(await stored({ name: 'APP.DATA' })).toEqual(ebcdic('one two '));
  expect(await stored({ name: 'APP.LIB', member: 'A' })).toEqual(ebcdic('A   '));
  expect(await findDataSet(host, 'APP.LIB')).toMatchObject({ dsorg: 'PO-E' });
  expect(await findDataSet(host, 'SYS1.PARMLIB')).toMatchObject({ dsorg: 'PO', members: 1 });
  expect(await stored({ name: 'SYS1.PARMLIB', member: 'MINE' })).toEqual(ebcdic('x'.padEnd(80)));
});

test('a real link is never followed', async () => {
  const outside = directoryWith({ 'files/secret': 'secret' });
  const withLink = (path, target) => {
    const directory = directoryWith({ 'files/.gitkeep': '', 'datasets/.gitkeep': '' });
    symlinkSync(join(outside, target), join(directory, path));
    return seeded(directory);
  };
  const host = await withLink('files/link', 'files');
  expect(await stat(host, '/link', { follow: false })).toMatchObject({
    type: 'symlink',
    target: join(outside, 'files'),
  });
  expect(await findStat(host, '/link/secret')).toBeUndefined();
  await expect(withLink('datasets/A.B', 'files/secret')).rejects.toThrow(/A\.B: .*never followed/);
  await expect(withLink('systems', 'files')).rejects.toThrow(/systems: .*never followed/);
});

test.each([
  [{ 'files/a': Buffer.from('caf\xe9', 'latin1') }, {}, /files\/a: it is not UTF-8 text.*sourceEncoding/],
  [{ 'files/a': 'a line with a stray zero\0\n' }, {}, /files\/a: it looks like text, but has a zero byte/],
  [{ 'files/a': '5 €' }, {}, /files\/a: IBM-1047 lacks 1 of its characters/],
  [{ 'u/alice/a': '' }, {}, /\/u: put UNIX files under files\//],
  [{ 'systems/SY9/files/a': '' }, {}, /there is no system SY9, only SY1, SY2/],
  [{ 'files/etc': '' }, {}, /files\/etc: .*Is a directory/],
  [{ 'files/a': '' }, { files: [{ path: '/a/b', text: '' }] }, /seed\.files\[0\]: \/a also comes from .*files\/a/],
  [{ 'files/a': '' }, { fileRules: [{ match: '*', owner: 'nobody' }] }, /files\/a: its owner NOBODY is not/],
  [{ 'files/a': '' }, { fileRules: [{ match: '*', mode: '999' }] }, /seed\.fileRules\[0\]\.mode: must be an octal/],
  [{ 'datasets/A.B': 'x'.repeat(81) }, {}, /A\.B: a line is too long for records of FB 80/],
  [{ 'datasets/A.TOOLONGNAME': '' }, {}, /datasets\/A\.TOOLONGNAME: .*name/],
  [{ 'datasets/A.B/bad_name.c': '' }, {}, /bad_name\.c: .*name/],
  [{ 'datasets/A.B/m.c': '', 'datasets/A.B/m.h': '' }, {}, /m\.h: A\.B\(M\) also comes from .*m\.c/],
])('a bad seed is refused with the file and the cause: %#', async (files, seed, message) => {
  await expect(seeded(directoryWith(files), { seed })).rejects.toThrow(message);
});
