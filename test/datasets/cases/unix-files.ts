import { BINARY, ebcdic, expectError, FS, hex, UTF8 } from '../../uss/transfer-support';
import { addOwner } from '../support';

const MFS = '/zosmf/restfiles/mfs';

export function unixFiles(sandbox) {
  let user;
  beforeAll(async () => {
    user = await addOwner(sandbox);
    await user.make('LIB', { ONE: 'one\n', TWO: 'two\n' }, { lrecl: 4 });
  });
  const copy = (path, source, { headers, ...more } = {}) =>
    user.put(FS + path, {
      headers,
      json: { request: 'copy', 'from-dataset': { dsn: user.dsn('lib'), ...source }, ...more },
    });

  test('copy from a data set goes by its type, or by the record format', async () => {
    const path = `${user.home}/typed`;
    await user.create('LOAD', { recfm: 'U' });
    await user.write('LOAD', hex('00ff'), BINARY);
    for (const [source, bytes] of [
      [{ member: 'one' }, ebcdic('one\n')],
      [{ member: 'ONE', type: 'binary' }, ebcdic('one ')],
      [{ dsn: user.dsn('LOAD') }, hex('00ff')],
      [{ dsn: user.dsn('LOAD'), type: 'executable' }, hex('00ff')],
    ]) {
      expect((await copy(path, source)).status).toBe(200);
      expect(await user.readBytes(path)).toEqual(bytes);
    }
    expectError(await copy(path, { member: 'NONE' }), 500, 'cp: ');
    expectError(await copy(path, { dsn: user.dsn('NONE') }), 500, 'could not be located');
    expectError(await copy(path, {}), 500, 'partitioned');
    expectError(await copy('/etc/mine', { member: 'ONE' }), 500, 'Permission denied');
    for (const excluded of [{ from: '/etc/hello.txt' }, { overwrite: true }, { recursive: false }, { links: 'all' }]) {
      expectError(await copy(path, { member: 'ONE' }, excluded), 400, 'cannot be specified');
    }
    expect(await user.readBytes(path)).toEqual(hex('00ff'));
  });

  test('a library goes into a directory, member by member', async () => {
    expect((await copy(user.home, {})).status).toBe(200);
    expect(await Promise.all(['one', 'two'].map((name) => user.readText(`${user.home}/${name}`)))).toEqual([
      'one\n',
      'two\n',
    ]);
  });

  test.each([
    ['on', 'text', 'text', true],
    ['ALL', 'text', 'text', true],
    ['off', 'text', 'text', false],
    [undefined, 'text', 'text', false],
    ['on', undefined, 'text', false],
    ['on', 'text', 'mixed', false],
  ])('X-IBM-BPXK-AUTOCVT %s with type %s, to a file tagged %s', async (header, type, tag, converts) => {
    const path = `${user.home}/tagged`;
    await user.writeFile(path, 'old');
    await user.put(FS + path, { json: { request: 'chtag', action: 'set', type: tag, codeset: 'ISO8859-1' } });
    await copy(path, { member: 'ONE', type }, { headers: header && { 'X-IBM-BPXK-AUTOCVT': header } });
    expect(await user.readBytes(path)).toEqual(converts ? Buffer.from('one\n') : ebcdic('one\n'));
  });

  test('an automatic conversion tells of the characters that it loses', async () => {
    const path = `${user.home}/ascii`;
    await user.create('ACCENTS');
    await user.write('ACCENTS', 'été\n', UTF8);
    await user.writeFile(path, 'old');
    await user.put(FS + path, { json: { request: 'chtag', action: 'set', type: 'text', codeset: 'US-ASCII' } });
    const source = { dsn: user.dsn('ACCENTS'), type: 'text' };
    const { headers } = await copy(path, source, { headers: { 'X-IBM-BPXK-AUTOCVT': 'on' } });
    expect(headers['x-sandbox-warning']).toBe('2 characters that US-ASCII lacks became SUB.');
    expect(await user.readBytes(path)).toEqual(hex('1a 74 1a 0a'));
  });

  test('copy from a UNIX file', async () => {
    const filename = `${user.home}/source`;
    const copyIn = (file, more) =>
      user.utility('IN(MEM)', { request: 'copy', 'from-file': { filename, ...file }, ...more });
    await user.make('IN', {}, { lrecl: 4 });
    await user.writeFile(filename, 'é\nb');
    expect((await copyIn()).status).toBe(200);
    for (const type of ['text', 'binary']) {
      expectError(await copyIn({ type }, { replace: false }), 500, 'Like-named member');
    }
    expectError(await copyIn({ type: 'executable' }), 500, 'format U');
    expectError(await copyIn({ filename: '/nowhere' }), 404, 'File not found');
    expect((await user.read('IN(MEM)', UTF8)).text).toBe('é\nb\n');
    await copyIn({ type: 'binary' });
    expect((await user.read('IN(MEM)', BINARY)).bytes).toEqual(hex('51 15 82 00'));
    await user.writeFile(filename, 'longer');
    expectError(await copyIn(), 500, 'EDC5003I');
  });

  test('the mounted file systems are listed', async () => {
    expect((await sandbox.admin.zfile('mkdir /mnt; mount -t MFS /mnt; mkdir /mnt/in /mnt2')).exitCode).toBe(0);
    const points = async (query) => (await user.get(MFS + query)).json.items.map(({ mountpoint }) => mountpoint);
    expect(await points('')).toEqual(['/', '/mnt']);
    expect(await points('/?path=/mnt/in')).toEqual(['/mnt']);
    expect(await points('?path=/mnt2')).toEqual(['/']);
    expect(await points('?fsname=omvs.sy1.root')).toEqual(['/']);
    expect(await user.get(`${MFS}?fsname=NONE`)).toMatchObject({ status: 404, json: { items: [] } });
    expectError(await user.get(`${MFS}?fsname=A&path=/`), 400, 'together');
  });
}
