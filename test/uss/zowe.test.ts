import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inBothModes, temporaryDirectory } from '../support';
import { Files } from './tree-support';

// Each Zowe call starts a large program.
jest.setTimeout(180_000);

const ODD_NAME = 'a #1+2;[x] 100%.txt';
const TEXT = 'Grüße [1]';
const BYTES = Buffer.from([0, 0x15, 0x0a, 0x0d, 0xff, 0xc3]);
const inPage = (page) => execFileSync('iconv', ['-f', 'UTF-8', '-t', page], { input: TEXT });

inBothModes({ config: { defaultCharset: 'UTF-8' } }, (sandbox) => {
  async function newUser() {
    const user = await sandbox.addUser();
    const attempt = (...args) => sandbox.zowe(['zos-files', ...args], { user });
    const zowe = async (...args) => {
      const { code, stdout, stderr } = await attempt(...args);
      expect([code, code === 0 ? '' : stderr]).toEqual([0, '']);
      return stdout;
    };
    return { files: new Files(user), attempt, zowe };
  }

  test('a directory goes up by its .zosattributes, and comes down again by its tags', async () => {
    const { files, zowe } = await newUser();
    const [source, target] = [temporaryDirectory(), temporaryDirectory()];
    const contents = { [ODD_NAME]: TEXT, 'src/deep/german.de': TEXT, 'src/notes.md': TEXT, 'logo.png': BYTES };
    const attributes = '*.tmp -\n*.png binary binary\n*.md UTF-8 UTF-8\n*.de UTF-8 IBM-273\n*.txt UTF-8 IBM-1047\n';
    for (const [name, content] of Object.entries({ ...contents, 'scratch.tmp': '', '.zosattributes': attributes })) {
      mkdirSync(dirname(join(source, name)), { recursive: true });
      writeFileSync(join(source, name), content);
    }

    await zowe('upload', 'dir-to-uss', source, files.path('app'), '--recursive');
    expect(await files.run('app', { request: 'chtag', action: 'list', recursive: true })).toEqual([
      `t IBM-1047    T=on  ${files.path(`app/${ODD_NAME}`)}`,
      `b binary      T=off ${files.path('app/logo.png')}`,
      `t IBM-273     T=on  ${files.path('app/src/deep/german.de')}`,
      `t UTF-8       T=on  ${files.path('app/src/notes.md')}`,
    ]);
    expect(await files.user.readBytes(files.path('app/src/deep/german.de'))).toEqual(inPage('IBM273'));

    await zowe('download', 'uss-directory', files.path('app'), '--directory', target);
    for (const [name, content] of Object.entries(contents))
      expect(readFileSync(join(target, name))).toEqual(Buffer.from(content));
  });

  test('a file with an odd name is uploaded, listed, viewed, downloaded and deleted', async () => {
    const { files, zowe, attempt } = await newUser();
    const [source, target] = ['up', 'down'].map((name) => join(temporaryDirectory(), name));
    const path = files.path(`d/${ODD_NAME}`);
    writeFileSync(source, TEXT);
    await zowe('create', 'uss-directory', files.path('d'), '--mode', 'rwxr-x---');
    await Promise.all([zowe('upload', 'file-to-uss', source, path), zowe('create', 'uss-file', files.path('d/empty'))]);
    expect(await files.user.readBytes(path)).toEqual(inPage('IBM1047'));

    const [listing, view, refusal] = await Promise.all([
      zowe('list', 'uss-files', files.path('d')),
      zowe('view', 'uss-file', path),
      attempt('delete', 'uss-file', files.path('d'), '--for-sure'),
      zowe('download', 'uss-file', path, '--file', target),
    ]);
    const rows = listing
      .trim()
      .split('\n')
      .map((row) => row.split(/ +(?=[-d][-r])| +\d+ +\d+ /, 2));
    expect(rows).toEqual([
      ['.', 'drwxr-x---'],
      ['..', 'drwxr-xr-x'],
      [ODD_NAME, '-rw-r--r--'],
      ['empty', '-rwxr-xr-x'],
    ]);
    expect([view.trim(), readFileSync(target, 'utf8')]).toEqual([TEXT, TEXT]);
    expect(refusal).toMatchObject({ code: 1, stderr: expect.stringContaining('EDC5136I Directory not empty.') });

    await zowe('delete', 'uss-file', files.path('d'), '--recursive', '--for-sure');
    expect(await files.names('')).toEqual(['.', '..']);
  });
});
