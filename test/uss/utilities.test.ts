import { inBothModes } from '../support';
import { useFiles } from './tree-support';

const NOT_PERMITTED = 'EDC5139I Operation not permitted.';
const DENIED = 'EDC5111I Permission denied.';

inBothModes({ replicas: { restfiles: 2 } }, (sandbox) => {
  const files = useFiles(sandbox);
  const everything = () => files.root.names('', { name: '*', symlinks: 'report' });

  test("IBM's examples", async () => {
    const { root } = files;
    await root.write('/tmp/file');
    await root.run('/tmp/file', { request: 'chtag', action: 'set', codeset: 'ISO8859-1' });
    expect((await root.send('/tmp/file', { request: 'chtag', action: 'list' })).text).toBe(
      '{"stdout":["m ISO8859-1   T=off /tmp/file"]}',
    );
    expect(await root.run('/etc/inetd.conf', { request: 'extattr' })).toEqual([
      '/etc/inetd.conf',
      'APF authorized = NO',
      'Program controlled = NO',
      'Shared address space = YES',
      'Shared library=NO',
    ]);
    await root.run('/etc/inetd.conf', { request: 'chmod', mode: '777' });
    expect(await root.run('/etc/inetd.conf', { request: 'getfacl' })).toEqual([
      '#file:  /etc/inetd.conf',
      '#owner: IBMUSER',
      '#group: SYS1',
      'user::rwx',
      'group::rwx',
      'other::rwx',
    ]);
    const headers = { 'Content-Type': 'application/json; charset=UTF-8' };
    const moved = await root.send('/etc/inetd.conf.bak', { request: 'move', from: '/etc/inetd.conf' }, headers);
    expect([moved.status, moved.text, await root.names('/etc', { name: 'inetd*' })]).toEqual([
      200,
      '',
      ['inetd.conf.bak'],
    ]);
  });

  test('a failed command is reported with its command line', async () => {
    const path = files.alice.path('none');
    expect(await files.alice.send(path, { request: 'chtag', action: 'list' })).toMatchObject({
      status: 500,
      json: {
        category: 1,
        rc: 8,
        reason: 9,
        details: [
          `/bin/chtag -p ${path}`,
          `chtag: FSUM6180 file "${path}": EDC5129I No such file or directory. (errno2=0x053B006C)`,
        ],
      },
    });
  });

  test('a malformed body or a forbidden combination is a 400 that names the field', async () => {
    const { alice } = files;
    await alice.make('f');
    const dataSet = { request: 'copy', 'from-dataset': { dsn: 'A.B' } };
    const cases = [
      [[], 'JSON object'],
      [{}, 'request must be one of'],
      [{ request: 'toString' }, 'request must be one of'],
      [{ request: 'chmod' }, 'mode: is required'],
      [{ request: 'chmod', mode: 755 }, 'mode'],
      [{ request: 'chmod', mode: '755', links: 'change' }, 'links'],
      [{ request: 'chmod', mode: '755', recursive: 'yes' }, 'recursive'],
      [{ request: 'chown', group: 'DEV' }, 'owner: is required'],
      [{ request: 'chtag' }, 'action'],
      [{ request: 'chtag', action: 'list', type: 'text' }, 'type can be specified only'],
      [{ request: 'chtag', action: 'remove', codeset: '819' }, 'codeset can be specified only'],
      [{ request: 'copy' }, 'from or from-dataset is required'],
      [{ request: 'copy', from: 'relative' }, 'from: must start with a slash'],
      [{ request: 'copy', 'from-dataset': { member: 'M' } }, 'from-dataset.dsn: is required'],
      [{ request: 'copy', 'from-dataset': { dsn: 'A.B', type: 'record' } }, 'from-dataset.type'],
      ...Object.entries({ from: '/tmp', overwrite: true, recursive: false, links: 'none', preserve: 'all' }).map(
        ([name, value]) => [{ ...dataSet, [name]: value }, `${name} cannot be specified with from-dataset`],
      ),
      [{ request: 'extattr', set: 'F' }, 'set: must be one or more'],
      [{ request: 'getfacl', type: 'every' }, 'type'],
      [{ request: 'move' }, 'from: is required'],
      [{ ...dataSet, request: 'move' }, 'from-dataset'],
      [{ request: 'link', from: 'f' }, 'type'],
      [{ request: 'setfacl', abort: true }, 'one of delete-type'],
      ...['set', 'modify', 'delete'].map((name) => [
        { request: 'setfacl', 'delete-type': 'every', [name]: 'u:0:7' },
        `${name} cannot`,
      ]),
      ...['modify', 'delete'].map((name) => [
        { request: 'setfacl', set: 'u::7,g::7,o::7', [name]: 'u:0:7' },
        `${name} cannot`,
      ]),
    ];
    for (const [body, problem] of cases) {
      expect(await alice.send('f', body)).toMatchObject({
        status: 400,
        json: { message: expect.stringContaining(problem) },
      });
    }
    expect((await alice.send('f', dataSet, { 'X-IBM-BPXK-AUTOCVT': 'maybe' })).status).toBe(400);
    expect([await alice.read('f'), await alice.modes('f')]).toEqual(['f', ['-rw-r--r--']]);
  });

  describe('chmod', () => {
    test('takes octal and symbolic modes, from the owner only', async () => {
      const { alice, bob } = files;
      await alice.make('f');
      for (const [mode, shown] of [
        ['4710', '-rws--x---'],
        ['u-s,go=u,o-w', '-rwxrwxr-x'],
        ['a=r', '-r--r--r--'],
      ]) {
        await alice.run('f', { request: 'chmod', mode, links: null, stray: 1 });
        expect(await alice.modes('f')).toEqual([shown]);
      }
      expect(await alice.complaint('f', { request: 'chmod', mode: '888' })).toBe('chmod: invalid mode "888"');
      expect(await bob.complaint('f', { request: 'chmod', mode: '777' })).toContain(NOT_PERMITTED);
    });

    test('recursive changes the tree, and follows links without entering them', async () => {
      const { alice } = files;
      await alice.make('out/', 'out/f', 'd/', 'd/f', 'd/link -> ../out');
      const modes = () => alice.modes('d', 'd/f', 'out', 'out/f');
      await alice.run('d', { request: 'chmod', mode: 'g+w' });
      await alice.run('d/link', { request: 'chmod', mode: '0', links: 'suppress' });
      expect(await modes()).toEqual(['drwxrwxr-x', '-rw-r--r--', 'drwxr-xr-x', '-rw-r--r--']);
      await alice.run('d', { request: 'chmod', mode: 'go=', recursive: true, links: 'suppress' });
      expect(await modes()).toEqual(['drwx------', '-rw-------', 'drwxr-xr-x', '-rw-r--r--']);
      await alice.run('d', { request: 'chmod', mode: 'go=X', recursive: 'true' });
      expect(await modes()).toEqual(['drwx--x--x', '-rw-------', 'drwx--x--x', '-rw-r--r--']);
    });

    test('recursive goes on after a file that it may not change', async () => {
      const { alice, root } = files;
      await root.make('a');
      await alice.make('b');
      expect(await alice.complaint('', { request: 'chmod', mode: 'o=', recursive: true })).toContain(
        `/a": ${NOT_PERMITTED}`,
      );
      expect(await alice.modes('a', 'b')).toEqual(['-rw-r--r--', '-rw-r-----']);
    });
  });

  test('chown takes names and numbers, links and trees', async () => {
    const { alice, root } = files;
    await alice.make('d/', 'd/f', 'link -> d/f');
    const owners = () =>
      Promise.all(
        ['d', 'd/f', 'link'].map((name) => root.item(name).then((item) => `${item.user ?? item.uid}:${item.group}`)),
      );
    await alice.run('d', { request: 'chown', owner: 'alice', group: 'OPS' });
    await root.run('link', { request: 'chown', owner: 'BOB' });
    expect(await owners()).toEqual(['ALICE:OPS', 'BOB:DEV', 'ALICE:DEV']);
    expect(await alice.complaint('d', { request: 'chown', owner: 'BOB' })).toContain(NOT_PERMITTED);
    await root.run('link', { request: 'chown', owner: '1001', links: 'change' });
    await root.run('d', { request: 'chown', owner: '4242', group: '0', recursive: true });
    expect(await root.complaint('d', { request: 'chown', owner: 'NOBODY' })).toBe('chown: unknown user "NOBODY"');
    expect(await root.complaint('d', { request: 'chown', owner: 'BOB', group: 'NONE' })).toBe(
      'chown: unknown group "NONE"',
    );
    expect(await owners()).toEqual(['4242:SYS1', '4242:SYS1', 'BOB:DEV']);
  });

  describe('chtag', () => {
    const list = { request: 'chtag', action: 'list' };
    const set = { request: 'chtag', action: 'set' };

    test('sets, lists and removes tags, and leaves the bytes alone', async () => {
      const { alice, bob } = files;
      await alice.make('f');
      const steps = [
        [{ action: 'list' }, '- untagged    T=off'],
        [{ type: 'text', codeset: '1047' }, 't IBM-1047    T=on '],
        [{ type: 'mixed' }, 'm IBM-1047    T=off'],
        [{ type: 'text' }, 't IBM-1047    T=on '],
        [{ type: 'text', codeset: '1208' }, 't UTF-8       T=on '],
        [{ codeset: '933' }, 'm 933         T=off'],
        [{ type: 'binary' }, 'b binary      T=off'],
        [{ action: 'remove' }, '- untagged    T=off'],
      ];
      for (const [fields, columns] of steps) {
        await alice.run('f', { ...set, ...fields });
        expect(await bob.run('f', list)).toEqual([`${columns} ${alice.path('f')}`]);
      }
      expect(await alice.read('f')).toBe('f');
      expect(await alice.complaint('f', { ...set, type: 'text' })).toContain('needs a code set');
      expect(await alice.complaint('f', { ...set, codeset: 'KLINGON' })).toContain('unknown code set');
      expect(await alice.complaint('f', { ...set, type: 'binary', codeset: '819' })).toContain('takes no code set');
      expect(await alice.complaint('', { ...set, type: 'binary' })).toContain('takes no tag');
      expect(await bob.complaint('f', { ...set, type: 'binary' })).toContain(DENIED);
    });

    test('recursive tags the files of a tree, and through links unless they are suppressed', async () => {
      const { alice } = files;
      await alice.make('out', 'd/', 'd/sub/', 'd/sub/f', 'd/link -> ../out');
      await alice.run('d', { ...set, type: 'binary', recursive: true, links: 'suppress' });
      expect(await alice.run('d', { ...list, recursive: true })).toEqual([
        `- untagged    T=off ${alice.path('d/link')}`,
        `b binary      T=off ${alice.path('d/sub/f')}`,
      ]);
      await alice.run('d', { ...set, type: 'binary', recursive: true });
      expect(await alice.run('out', list)).toEqual([`b binary      T=off ${alice.path('out')}`]);
    });
  });

  test('extattr lets an owner change s, and an administrator all four', async () => {
    const { alice, bob, root } = files;
    await alice.make('f');
    const flags = async () => (await bob.run('f', { request: 'extattr' })).slice(1).map((line) => line.endsWith('YES'));
    await alice.run('f', { request: 'extattr', reset: 's' });
    expect(await alice.complaint('f', { request: 'extattr', set: 'sa' })).toContain(NOT_PERMITTED);
    expect(await bob.complaint('f', { request: 'extattr', set: 's' })).toContain(NOT_PERMITTED);
    expect(await flags()).toEqual([false, false, false, false]);
    await root.run('f', { request: 'extattr', set: 'alp' });
    expect(await flags()).toEqual([true, true, false, true]);
    await root.run('f', { request: 'extattr', set: 's', reset: 'al' });
    expect(await flags()).toEqual([false, true, true, false]);
  });

  describe('copy', () => {
    const copy = (from, fields) => ({ request: 'copy', from: files.alice.path(from), ...fields });

    test('overwrites unless told not to, and copies into a directory', async () => {
      const { alice, bob } = files;
      await alice.make('a', 'b', 'd/');
      expect(await alice.complaint('b', copy('a', { overwrite: false }))).toContain('EDC5117I File exists.');
      expect(await alice.read('b')).toBe('b');
      await alice.run('b', copy('a'));
      await alice.run('d', copy('a'));
      await alice.write('a', 'changed');
      expect([await alice.read('b'), await alice.read('d/a')]).toEqual(['a', 'a']);
      expect(await alice.complaint('e', copy('d'))).toBe(
        `cp: FSUM6254 "${alice.path('d')}" is a directory (not copied)`,
      );
      expect(await alice.complaint('e', copy('none'))).toContain('EDC5129I');
      expect(await alice.complaint('a', copy('a'))).toContain('the same file');
      expect(await alice.complaint('d', copy('d', { recursive: true }))).toContain('into itself');
      await alice.run('a', { request: 'chmod', mode: '600' });
      expect(await bob.complaint('/u/bob/a', copy('a'))).toContain(DENIED);
    });

    test('no link leads a directory into itself', async () => {
      const { alice } = files;
      await alice.make('d/', 'd/sub/', 'd/sub/deep/', 'to-d -> d', 'out/', 'out/d/', 'out/d/sub -> ../../d/sub/deep');
      const tree = (from, links) => copy(from, { recursive: true, links });
      expect(await alice.complaint('to-d/new', tree('d'))).toContain('into itself');
      expect(await alice.complaint('d/new', tree('to-d', 'src'))).toContain('into itself');
      expect(await alice.complaint('out', tree('d'))).toContain('into itself');
      expect(await alice.names('d', { name: '*' })).toEqual(['sub', 'sub/deep']);

      await alice.make('e/', 'e/to-elsewhere -> ../elsewhere', 'elsewhere/');
      expect(await alice.complaint('elsewhere/new', tree('e', 'all'))).toContain('into itself');
    });

    test('recursive follows no link, the source, or all', async () => {
      const { alice } = files;
      await alice.make('f', 'd/', 'd/inner -> ../f', 'top -> d');
      for (const links of [undefined, 'src', 'all'])
        await alice.run(links ?? 'none', copy('top', { recursive: true, links }));
      const types = (await alice.modes('none', 'src', 'src/inner', 'all', 'all/inner')).map((mode) => mode[0]);
      expect(types.join('')).toBe('ldld-');
    });

    test('preserves nothing, the time, or all', async () => {
      const { alice, root } = files;
      await alice.make('f');
      await alice.run('f', { request: 'chown', owner: 'ALICE', group: 'OPS' });
      await alice.run('f', { request: 'chmod', mode: '666' });
      const source = await alice.item('f');
      await sandbox.advanceClock(3600);
      for (const preserve of [undefined, 'modtime', 'all']) await root.run(preserve ?? 'none', copy('f', { preserve }));
      const fresh = { mode: '-rw-r--r--', user: 'IBMUSER', group: 'DEV' };
      expect(await root.item('none')).toMatchObject({ ...fresh, mtime: expect.not.stringMatching(source.mtime) });
      expect(await root.item('modtime')).toMatchObject({ ...fresh, mtime: source.mtime });
      expect(await root.item('all')).toEqual({ ...source, name: root.path('all') });
    });
  });

  describe('move', () => {
    const move = (from, fields) => ({ request: 'move', from: files.alice.path(from), ...fields });

    test('overwrites unless told not to, and moves into a directory', async () => {
      const { alice, bob } = files;
      await alice.make('a', 'b', 'd/', 'd/sub/');
      expect(await alice.complaint('b', move('a', { overwrite: false }))).toContain('EDC5117I File exists.');
      expect(await alice.complaint('d/sub', move('d'))).toContain('into itself');
      expect(await bob.complaint('/u/bob/a', move('a'))).toContain(DENIED);
      await alice.run('b', move('a'));
      await alice.run('d/sub', move('b'));
      await alice.run('e', move('d'));
      expect([await everything(), await alice.read('e/sub/b')]).toEqual([['e', 'e/sub', 'e/sub/b'], 'a']);
    });

    test('moves that would make a circle together never both succeed', async () => {
      const { alice } = files;
      const round = async (_, index) => {
        const [a, b] = [`a${index}`, `b${index}`];
        await alice.make(`${a}/`, `${b}/`);
        const answers = await Promise.all([alice.send(`${b}/in`, move(a)), alice.send(`${a}/in`, move(b))]);
        expect(answers.map(({ status }) => status).sort()).toEqual([200, 500]);
      };
      await Promise.all(Array.from({ length: 12 }, round));
      expect(await everything()).toHaveLength(24);
    });
  });

  test('link makes symbolic and external links, and unlink removes them', async () => {
    const { alice } = files;
    await alice.make('d/', 'd/sub/', 'd/sub/f', 'other', 'link -> d');
    const link = { request: 'link', type: 'symbol' };
    expect(await alice.complaint('link', { ...link, from: 'other' })).toContain('EDC5117I File exists.');
    await alice.run('link', { ...link, from: 'other', force: true });
    await alice.run('outside', { ...link, from: 'other', type: 'external' });
    await alice.run('mirror', { ...link, from: alice.path('d'), recursive: true });
    expect([await alice.read('link'), (await alice.user.get(alice.url('outside'))).status]).toEqual(['other', 404]);
    expect((await alice.item('mirror/sub/f')).target).toBe(alice.path('d/sub/f'));
    for (const name of ['link', 'outside', 'mirror/sub/f']) await alice.run(name, { request: 'unlink' });
    expect(await alice.complaint('d', { request: 'unlink' })).toContain('EDC5123I Is a directory.');
    expect(await everything()).toEqual(['d', 'd/sub', 'd/sub/f', 'mirror', 'mirror/sub', 'other']);
  });

  describe('ACLs', () => {
    const setfacl = (name, fields) => files.alice.run(name, { request: 'setfacl', ...fields });
    const getfacl = (name, fields) => files.alice.run(name, { request: 'getfacl', 'suppress-header': true, ...fields });
    const extended = (name, type) => getfacl(name, { type, 'suppress-baseacl': true });

    test('set, modify and delete change the entries and the mode', async () => {
      await files.alice.make('f');
      await setfacl('f', { modify: 'user:4242:7' });
      await setfacl('f', { set: 'u::rwx,g::5,other::---,g:ops:r--,u:bob:rw-' });
      expect(await getfacl('f')).toEqual(['user::rwx', 'group::r-x', 'other::---', 'user:BOB:rw-', 'group:OPS:r--']);
      await setfacl('f', { modify: 'u:BOB:^w,u:4242:+x,o::+r', delete: 'group:OPS,user:IBMUSER' });
      await files.alice.run('f', { request: 'chmod', mode: 'g=' });
      expect(await getfacl('f')).toEqual(['user::rwx', 'group::---', 'other::r--', 'user:BOB:r--', 'user:4242:--x']);
    });

    test('getfacl picks by type and user, and joins with commas', async () => {
      await files.alice.make('d/');
      await setfacl('d', { modify: 'u:bob:7,u:0:1,g:dev:4,g:ops:2,d:g:ops:r-x,fdefault:user:bob:r--' });
      const header = [`#file:  ${files.alice.path('d')}`, '#owner: ALICE', '#group: DEV'];
      expect(await getfacl('d', { type: 'dir', 'suppress-header': false })).toEqual([
        ...header,
        'default:group:OPS:r-x',
      ]);
      expect(await getfacl('d', { type: 'file' })).toEqual(['fdefault:user:BOB:r--']);
      expect(await getfacl('d', { user: '1001', 'use-commas': true, 'suppress-header': false })).toEqual([
        'user::rwx,group::r-x,other::r-x,user:BOB:rwx,group:OPS:-w-',
      ]);
    });

    test('delete-type removes one ACL or all, and leaves the mode', async () => {
      await files.alice.make('d/');
      const kept = { access: [0, 1, 1], dir: [1, 0, 1], file: [1, 1, 0], every: [0, 0, 0] };
      for (const [type, counts] of Object.entries(kept)) {
        await setfacl('d', { modify: 'u:bob:7,d:u:bob:7,f:u:bob:7' });
        await setfacl('d', { 'delete-type': type });
        const acls = await Promise.all(['access', 'dir', 'file'].map((each) => extended('d', each)));
        expect(acls.map((entries) => entries.length)).toEqual(counts);
      }
      expect(await files.alice.modes('d')).toEqual(['drwxr-xr-x']);
    });

    test('a default ACL on a file is a warning, which abort makes a failure', async () => {
      const { alice } = files;
      await alice.make('f');
      const body = { request: 'setfacl', modify: 'u:bob:7,d:u:bob:7' };
      const warning = (program) => `${program}: "${alice.path('f')}" is not a directory, so it has no default ACL`;
      expect(await alice.complaint('f', { ...body, abort: true })).toBe(warning('setfacl'));
      expect(await extended('f')).toEqual([]);
      expect(await alice.send('f', body)).toMatchObject({ status: 200, json: { stderr: [warning('setfacl')] } });
      expect(await extended('f')).toEqual(['user:BOB:rwx']);
      expect((await alice.send('f', { request: 'getfacl', type: 'dir' })).json).toEqual({
        stdout: [],
        stderr: [warning('getfacl')],
      });
    });

    test('nothing changes for a bad entry, another user or a suppressed link', async () => {
      const { alice, bob } = files;
      await alice.make('f', 'link -> f');
      const entries = ['u:nobody:7', 'u:bob:rwz', 'u:bob:+', 'u:bob:+r^w', 'u:bob', 'o:bob:7', 'mask::7', 'd:u::7', ''];
      const bodies = [
        ...entries.map((entry) => ({ modify: `u:0:7,${entry}` })),
        { delete: 'u::7' },
        { set: 'u::+r,g::7,o::7' },
      ];
      for (const body of bodies)
        expect(await alice.complaint('f', { request: 'setfacl', ...body })).toContain('invalid ACL entry');
      expect(await alice.complaint('f', { request: 'setfacl', set: 'u::7,g::7,u:bob:7' })).toContain('base entries');
      expect(await bob.complaint('f', { request: 'setfacl', modify: 'u:bob:7' })).toContain(NOT_PERMITTED);
      await setfacl('link', { modify: 'u:bob:7', links: 'suppress' });
      expect(await getfacl('f')).toEqual(['user::rw-', 'group::r--', 'other::r--']);
      await setfacl('link', { modify: 'u:bob:7' });
      expect(await extended('f')).toEqual(['user:BOB:rwx']);
    });

    test('inherited entries grant and deny, for ZFILE too', async () => {
      const { alice, bob } = files;
      await setfacl('', { modify: 'f:u:bob:-w-' });
      await alice.make('f');
      await bob.write('f', 'from Bob');
      expect((await bob.user.zfile(`cat ${bob.path('f')}`)).stderr).toContain('Permission denied');
      expect([(await bob.user.get(bob.url('f'))).json.details[0], await alice.read('f')]).toEqual([
        expect.stringContaining(DENIED),
        'from Bob',
      ]);
    });
  });
});
