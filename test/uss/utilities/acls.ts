import { DENIED, NOT_PERMITTED } from '../tree-support';

export function acls(files) {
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
    expect(await getfacl('d', { type: 'dir', 'suppress-header': false })).toEqual([...header, 'default:group:OPS:r-x']);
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
}
