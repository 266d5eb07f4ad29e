import { DENIED } from '../tree-support';

export function entries(files, sandbox) {
  const everything = () => files.root.names('', { name: '*', symlinks: 'report' });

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

    test('recursive goes on after what it cannot copy', async () => {
      const { alice } = files;
      await alice.make('d/', 'd/closed/', 'd/closed/f', 'd/open/', 'd/open/f');
      await alice.run('d/closed/f', { request: 'chmod', mode: '000' });
      expect(await alice.complaint('e', copy('d', { recursive: true }))).toContain(DENIED);
      expect(await alice.names('e', { name: '*' })).toEqual(['closed', 'open', 'open/f']);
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
}
