import fc from 'fast-check';
import { inBothModes } from '../support';
import { FS } from './transfer-support';
import { useFiles } from './tree-support';

const RECURSIVE = { 'X-IBM-Option': 'recursive' };
const DAY = 86_400;

inBothModes({}, (sandbox) => {
  const files = useFiles(sandbox);

  describe('list', () => {
    test('gives the dots, then the entries, in the form of the host', async () => {
      const { alice } = files;
      await alice.make('b.txt', 'a/', 'c -> b.txt');
      const { status, headers, json } = await alice.list('');
      expect([status, headers['content-type']]).toEqual([200, 'application/json; charset=UTF-8']);
      const mtime = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/);
      const owned = { uid: 1000, user: 'ALICE', gid: 1000, group: 'DEV', mtime };
      expect(json).toEqual({
        items: [
          ...['.', '..', 'a'].map((name) => ({ name, mode: 'drwxr-xr-x', size: 8192, ...owned })),
          { name: 'b.txt', mode: '-rw-r--r--', size: 5, ...owned },
          { name: 'c', mode: 'lrwxrwxrwx', size: 5, target: 'b.txt', ...owned },
        ],
        returnedRows: 5,
        totalRows: 5,
        JSONversion: 1,
      });
    });

    test('gives one item for a file, and for anything with X-IBM-Lstat', async () => {
      const { alice } = files;
      await alice.make('d/', 'f', 'to-file -> f', 'to-directory -> d');
      expect((await alice.list('to-file')).json.items).toMatchObject([
        { name: alice.path('to-file'), mode: '-rw-r--r--' },
      ]);
      expect(await alice.names('to-directory')).toEqual(['.', '..']);
      expect(await alice.modes('to-directory', 'd', '/tmp')).toEqual(['lrwxrwxrwx', 'drwxr-xr-x', 'drwxrwxrwt']);
    });

    test('filters search the whole tree, and all must match', async () => {
      const { alice, root } = files;
      await alice.make('sub/', 'sub/deep/', 'sub/deep/c.txt', 'sub/.b.txt', 'a.txt');
      await alice.write('big.bin', Buffer.alloc(2048));
      await alice.run('big.bin', { request: 'chmod', mode: '750' });
      await root.run('a.txt', { request: 'chown', owner: 'BOB', group: 'OPS' });
      const cases = [
        [{ name: '*' }, ['a.txt', 'big.bin', 'sub', 'sub/.b.txt', 'sub/deep', 'sub/deep/c.txt']],
        [{ name: '[a-c].t?t' }, ['a.txt', 'sub/deep/c.txt']],
        [{ name: '*.txt', depth: 1 }, ['a.txt']],
        [{ name: '*.txt', depth: 2, user: 'alice' }, ['sub/.b.txt']],
        [{ type: 'd', depth: 0 }, ['sub', 'sub/deep']],
        [{ type: 'p' }, []],
        [{ user: 1001 }, ['a.txt']],
        [{ user: 'NOBODY' }, []],
        [{ group: 'ops' }, ['a.txt']],
        [{ group: 1001 }, ['a.txt']],
        [{ size: 5 }, ['a.txt']],
        [{ size: '2K' }, ['big.bin']],
        [{ size: '+1K', type: 'f' }, ['big.bin']],
        [{ size: ' 2047', type: 'f' }, ['big.bin']],
        [{ size: '-10' }, ['a.txt']],
        [{ perm: '750' }, ['big.bin']],
        [{ perm: '-110' }, ['big.bin', 'sub', 'sub/deep']],
        [{ depth: 2, limit: 1 }, ['.', '..', 'a.txt', 'big.bin', 'sub']],
      ];
      for (const [query, names] of cases) expect([query, await alice.names('', query)]).toEqual([query, names]);
      const { json } = await alice.list('', { type: 'f', limit: 3 }, { 'X-IBM-Max-Items': 1 });
      expect(json).toMatchObject({ returnedRows: 3, totalRows: 4, moreRows: true });
    });

    test('mtime counts whole days on the sandbox clock', async () => {
      const { alice } = files;
      for (const name of ['two', 'one']) {
        await alice.make(name);
        await sandbox.advanceClock(DAY);
      }
      await alice.make('new');
      const found = await Promise.all(['-1', '1', '+1', '0'].map((mtime) => alice.names('', { mtime })));
      expect(found).toEqual([['new'], ['one'], ['two'], ['new']]);
    });

    test('a search follows links unless told to report them, and passes over circles and closed directories', async () => {
      const { alice, bob } = files;
      await alice.make('d/', 'd/f', 'd/up -> ..', 'link -> d', 'private/', 'private/f');
      await alice.run('private', { request: 'chmod', mode: '700' });
      expect(await bob.names('', { name: 'f' })).toEqual(['d/f', 'link/f']);
      expect(await bob.names('', { name: 'f', symlinks: 'report' })).toEqual(['d/f']);
      expect(await bob.names('', { type: 'l' })).toEqual(['d/up', 'link']);
      expect(await bob.names('', { type: 'l', symlinks: 'follow' })).toEqual([]);
    });

    test('a search enters a mounted file system only with filesys=all', async () => {
      const { root } = files;
      await root.make('memory/');
      expect((await sandbox.admin.zfile(`mount -t MFS ${root.path('memory')}`)).stderr).toBe('');
      await root.make('memory/f');
      expect(await root.names('', { name: '*' })).toEqual(['memory']);
      expect(await root.names('', { name: '*', filesys: 'all' })).toEqual(['memory', 'memory/f']);
      expect(await root.names('memory', { name: '*', filesys: 'same' })).toEqual(['f']);
    });

    test('fails as the host does', async () => {
      const { alice, bob } = files;
      await alice.make('f');
      await alice.create('private', { type: 'dir', mode: 'rwx------' });
      expect(await alice.list('none')).toMatchObject({
        status: 404,
        json: { message: 'Path name not found', details: ['EDC5129I No such file or directory. (errno2=0x053B006C)'] },
      });
      expect(await alice.list('f/x')).toMatchObject({ status: 400, json: { message: 'Path name is not valid' } });
      for (const query of [{}, { name: '*' }]) {
        const denied = { category: 16, rc: 16, reason: 1, message: 'opendir() failed' };
        expect(await bob.list('private', query)).toMatchObject({ status: 500, json: denied });
      }
      const malformed = 'size=1T mtime=x perm=8 type=x name=[[:no:]] depth=-1 limit=x filesys=x symlinks=x'.split(' ');
      for (const query of ['', 'path=tmp', ...malformed.map((each) => `path=/tmp&user=0&${each}`)]) {
        expect([query, (await alice.user.get(`${FS}?${query}`)).status]).toEqual([query, 400]);
      }
    });

    test('no query is an unexplained failure', async () => {
      const names = fc.constantFrom(...'name user group size mtime perm type depth limit filesys symlinks'.split(' '));
      const values = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[-+]?\d{1,25}[KMG]?$/));
      for (const query of fc.sample(fc.dictionary(names, values, { maxKeys: 3 }), { seed: 3, numRuns: 60 })) {
        expect([200, 400]).toContain((await files.alice.list('/etc', query)).status);
      }
    });
  });

  test('a large directory is cut at X-IBM-Max-Items, listed whole on request, and deleted', async () => {
    const { alice } = files;
    const names = Array.from({ length: 1050 }, (_, index) => String(index).padStart(200, '0'));
    await alice.make('big/');
    for (let at = 0; at < names.length; at += 50) {
      await Promise.all(names.slice(at, at + 50).map((name) => alice.create(`big/${name}`, { type: 'file' })));
    }
    const list = async (maxItems) => (await alice.list('big', {}, { 'X-IBM-Max-Items': maxItems })).json;
    const cut = { returnedRows: 1000, totalRows: 1052, moreRows: true };
    expect([(await alice.list('big')).json, await list('many')]).toMatchObject([cut, cut]);
    expect(await list(1)).toMatchObject({ items: [{ name: '.' }], returnedRows: 1, totalRows: 1052 });
    for (const { items, ...counts } of [await list(0), await list(1052)]) {
      expect(items.map(({ name }) => name)).toEqual(['.', '..', ...names]);
      expect(counts).toEqual({ returnedRows: 1052, totalRows: 1052, JSONversion: 1 });
    }
    expect((await alice.delete('big', RECURSIVE)).status).toBe(204);
    expect(await alice.names('')).toEqual(['.', '..']);
  });

  describe('create', () => {
    test('makes files and directories, with a mode or 755', async () => {
      const { alice } = files;
      const bodies = {
        a: { type: 'file' },
        b: { type: 'dir', mode: 'rwxrwxrwt' },
        c: { type: 'file', mode: 'RW-R-----' },
      };
      for (const [name, body] of Object.entries(bodies))
        expect(await alice.create(name, body)).toMatchObject({ status: 201, text: '' });
      expect([await alice.modes('a', 'b', 'c'), await alice.read('a')]).toEqual([
        ['-rwxr-xr-x', 'drwxrwxrwt', '-rw-r-----'],
        '',
      ]);
    });

    test('fails as the host does, and changes nothing', async () => {
      const { alice, bob } = files;
      await alice.make('d/', 'f');
      const exists = (kind) => ({
        status: 500,
        json: { category: 1, rc: 4, reason: 19, message: `The specified ${kind} already exists` },
      });
      expect(await alice.create('d', { type: 'directory' })).toMatchObject(exists('directory'));
      expect(await alice.create('f', { type: 'file' })).toMatchObject(exists('file'));
      expect((await alice.create('none/d', { type: 'directory' })).status).toBe(404);
      expect(await bob.create('new', { type: 'file' })).toMatchObject({ status: 500, json: { reason: -277913579 } });
      for (const body of [undefined, 'file', {}, { type: 'pipe' }, { type: 'file', mode: '755' }]) {
        expect((await alice.create('new', body)).status).toBe(400);
      }
      expect([await alice.names(''), await alice.read('f')]).toEqual([['.', '..', 'd', 'f'], 'f']);
    });
  });

  describe('delete', () => {
    test('takes a file, a link, an empty directory and on request a tree, but never what a link leads to', async () => {
      const { alice } = files;
      await alice.make(
        'kept/',
        'kept/f',
        'f',
        'empty/',
        'link -> kept',
        'tree/',
        'tree/d/',
        'tree/d/out -> ../../kept',
      );
      for (const name of ['f', 'empty']) expect((await alice.delete(name)).status).toBe(204);
      for (const name of ['link', 'tree']) expect((await alice.delete(name, RECURSIVE)).status).toBe(204);
      expect(await alice.names('', { name: '*' })).toEqual(['kept', 'kept/f']);
    });

    test('fails as the host does', async () => {
      const { alice, bob, root } = files;
      await alice.make('d/', 'd/f');
      const report = (status, reason, message) => ({ status, json: { category: 8, rc: -1, reason, message } });
      expect(await alice.delete('none')).toMatchObject(report(404, 96141420, 'lstat() error'));
      expect(await alice.delete('d')).toMatchObject(report(500, -276275149, 'rmdir() error'));
      expect(await bob.delete('d', RECURSIVE)).toMatchObject(report(500, -277913579, 'remove() error'));
      expect((await alice.delete('d', { 'X-IBM-Option': 'force' })).status).toBe(400);
      for (const path of ['/', '/tmp/..', 'd/.']) expect((await root.delete(path, RECURSIVE)).status).toBe(500);
      expect(await alice.read('d/f')).toBe('d/f');
    });
  });

  test('a name is the same however a client spells its path', async () => {
    const { user, home } = files.alice;
    const spellings = [
      ['a #+;[1].txt', `${home}/a%20#%2B;[1].txt`, `/${encodeURIComponent(`${home}/a #+;[1].txt`.slice(1))}`],
      ['a b', `${home}/a+b`, `/${encodeURIComponent(`${home}//a b`)}`],
      ['日本 100%?', `${home}/${encodeURIComponent('日本 100%?')}`, `${home}/%e6%97%a5%e6%9c%ac+100%25%3f`],
      ['__proto__', `${home}/__proto__`, `/../../..${home}/./__proto__`],
    ];
    for (const [name, one, other] of spellings) {
      expect((await user.post(FS + one, { json: { type: 'file' } })).status).toBe(201);
      expect(await files.alice.names('')).toEqual(['.', '..', name]);
      expect((await user.delete(FS + other)).status).toBe(204);
    }
    expect(await files.alice.names('/../..')).toEqual(await files.alice.names('/'));
  });
});
