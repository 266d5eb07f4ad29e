import { DENIED, NOT_PERMITTED } from '../tree-support';

export function attributes(files) {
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
}
