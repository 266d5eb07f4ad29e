import fc from 'fast-check';
import {
  AclSyntaxError,
  changeAcls,
  changeMode,
  changeOwner,
  copyTree,
  createDirectory,
  EXECUTE,
  mayAccess,
  move,
  parseAclEntries,
  READ,
  remove,
  removeTree,
  stat,
  WRITE,
} from '@zsandbox/host/files';
import { fails, namesIn, read, write } from './files-support';
import { useMainframe } from './support';

const mainframe = useMainframe();
let alice, bob;

beforeAll(async () => {
  alice = await mainframe.addUser('ALICE', ['DEV', 'OPS']);
  bob = await mainframe.addUser('BOB', ['OPS']);
});

const chmod = (host, path, mode) => changeMode(host, path, () => mode);
const modify = async (path, text) => changeAcls(alice, path, { modify: await parseAclEntries(alice, text, 'modify') });

describe('the access check', () => {
  const user = { uid: 7, gids: [20, 21], admin: false };
  const entry = (kind, id, permissions) => ({ kind, id, permissions });
  test.each([
    ['the owner bits are final', { uid: 7, mode: 0o077, access: [entry('user', 7, 7)] }, READ, false],
    ['a user entry grants', { mode: 0, access: [entry('user', 7, 4)] }, READ, true],
    ['a user entry is final', { gid: 20, mode: 0o777, access: [entry('user', 7, 0)] }, READ, false],
    ['any group of the user counts', { gid: 21, mode: 0o040 }, READ, true],
    ['a matching group hides the other bits', { gid: 20, mode: 0o007 }, READ, false],
    ['one granting group is enough', { gid: 20, mode: 0, access: [entry('group', 21, 6)] }, READ | WRITE, true],
    ['groups do not add up', { gid: 20, mode: 0o047, access: [entry('group', 21, 2)] }, READ | WRITE, false],
    [
      'a group entry with the number of the user is not theirs',
      { mode: 0, access: [entry('group', 7, 7)] },
      READ,
      false,
    ],
    ['the other bits come last', { mode: 0o004, access: [entry('user', 8, 0)] }, READ, true],
  ])('%s', (_name, { access, ...node }, wanted, expected) => {
    expect(mayAccess(user, { type: 'file', uid: 1, gid: 1, acls: { access }, ...node }, wanted)).toBe(expected);
  });

  test('a superuser may do all but run a file that nobody may run', () => {
    const may = (type, mode, wanted) => mayAccess({ ...user, admin: true }, { type, mode, uid: 1, gid: 1 }, wanted);
    expect([may('file', 0, READ | WRITE), may('directory', 0, EXECUTE), may('file', 0o001, EXECUTE)]).toEqual([
      true,
      true,
      true,
    ]);
    expect(may('file', 0o666, EXECUTE)).toBe(false);
  });
});

test('every directory of a path must be searchable, and only listing needs it readable', async () => {
  await createDirectory(alice, '/u/alice/gate', 0o711);
  await write(alice, '/u/alice/gate/f', 'open');
  expect(await read(bob, '/u/alice/gate/f')).toBe('open');
  await fails(namesIn(bob, '/u/alice/gate'), 'EACCES');
  await chmod(alice, '/u/alice/gate', 0o744);
  for (const name of ['f', 'missing', '../gate/f']) await fails(stat(bob, `/u/alice/gate/${name}`), 'EACCES');
});

test('adding, renaming and removing need write access to the directory, not the file', async () => {
  await write(alice, '/u/alice/shared', 'a', { mode: 0o666 });
  await write(bob, '/u/alice/shared', 'b');
  await fails(write(bob, '/u/alice/new', ''), 'EACCES');
  await fails(remove(bob, '/u/alice/shared'), 'EACCES');
  await fails(move(bob, '/u/alice/shared', '/u/bob/taken'), 'EACCES');
  await write(mainframe.root, '/u/bob/foreign', '', { mode: 0 });
  await fails(move(bob, '/u/bob/foreign', '/u/alice/given'), 'EACCES');
  await remove(bob, '/u/bob/foreign');
});

test("in a sticky directory, only an entry's owner or the directory's takes it away", async () => {
  await write(alice, '/tmp/hers', '', { mode: 0o666 });
  await write(bob, '/tmp/his', '');
  await fails(remove(bob, '/tmp/hers'), 'EPERM');
  await fails(move(bob, '/tmp/hers', '/tmp/renamed'), 'EPERM');
  await fails(move(bob, '/tmp/his', '/tmp/hers'), 'EPERM');
  await createDirectory(alice, '/u/alice/drop', 0o1777);
  await move(bob, '/tmp/his', '/u/alice/drop/his');
  await remove(alice, '/u/alice/drop/his');
});

test('removing a tree stops at a directory that the user may not change', async () => {
  await createDirectory(bob, '/u/bob/tree');
  await createDirectory(mainframe.root, '/u/bob/tree/closed');
  await write(mainframe.root, '/u/bob/tree/closed/f', 'kept');
  await fails(removeTree(bob, '/u/bob/tree'), 'EACCES');
  expect(await read(bob, '/u/bob/tree/closed/f')).toBe('kept');
});

test('an owner may change the group to one of their own, and nothing more', async () => {
  const path = '/u/alice/owned';
  await write(alice, path, '');
  const [, ops] = alice.user.gids;
  expect((await changeOwner(alice, path, { gid: ops })).gid).toBe(ops);
  await fails(changeOwner(alice, path, { gid: 0 }), 'EPERM');
  await fails(changeOwner(alice, path, { uid: bob.user.uid }), 'EPERM');
  await fails(changeOwner(bob, path, { gid: ops }), 'EPERM');
  await fails(chmod(bob, path, 0o777), 'EPERM');
});

test("a write, a new owner and another user's copy each lose the set-id bits", async () => {
  const path = '/u/alice/program';
  await write(alice, path, '', { mode: 0o6777 });
  await copyTree(bob, path, '/u/bob/program', { preserve: 'all' });
  expect(await stat(bob, '/u/bob/program')).toMatchObject({ mode: 0o777, uid: bob.user.uid });
  await write(bob, path, 'changed');
  expect((await stat(bob, path)).mode).toBe(0o777);
  await chmod(alice, path, 0o6755);
  expect((await changeOwner(mainframe.root, path, { uid: 0 })).mode).toBe(0o755);
});

describe('ACLs', () => {
  test('new files and directories inherit the defaults, and old ones stay as they are', async () => {
    const top = '/u/alice/project';
    await createDirectory(alice, top);
    await write(alice, `${top}/old`, '');
    await modify(top, 'd:u:bob:rwx,f:g:ops:rw-');
    await createDirectory(alice, `${top}/sub`);
    await write(alice, `${top}/sub/new`, '');
    const forBob = [{ kind: 'user', id: bob.user.uid, permissions: 7 }];
    const forOps = [{ kind: 'group', id: bob.user.gids[0], permissions: 6 }];
    expect((await stat(alice, `${top}/sub`)).acls).toEqual({
      access: forBob,
      directoryDefault: forBob,
      fileDefault: forOps,
    });
    expect((await stat(alice, `${top}/sub/new`)).acls).toEqual({ access: forOps });
    await write(bob, `${top}/sub/new`, 'allowed');
    await fails(write(bob, `${top}/old`, 'denied'), 'EACCES');
  });

  test('each ACL holds 1,024 entries and no more', async () => {
    const path = '/u/alice/crowded';
    await write(alice, path, '');
    await modify(path, Array.from({ length: 1024 }, (_, index) => `u:${index}:4`).join());
    await fails(modify(path, 'u::7,g:5:4'), 'EINVAL');
    const { mode, acls } = await stat(alice, path);
    expect([mode, acls.access.length]).toEqual([0o644, 1024]);
  });

  test('any text is either parsed or refused with a reason', async () => {
    const piece = fc.constantFrom(
      ...'d: f: default: u user g o : :: , \n alice ops 7 99999999999 rwx r-- + ^ r __proto__'.split(' '),
    );
    const text = fc.array(fc.oneof({ weight: 9, arbitrary: piece }, fc.string({ unit: 'binary' })), { maxLength: 8 });
    const property = fc.asyncProperty(text, fc.constantFrom('set', 'modify', 'delete'), (pieces, purpose) =>
      parseAclEntries(alice, pieces.join(''), purpose).then(
        (changes) => changes.every(({ permissions: { bits } }) => bits >= 0 && bits <= 7),
        (error) => error instanceof AclSyntaxError,
      ),
    );
    await fc.assert(property, { seed: 1047, numRuns: 2000 });
    await expect(parseAclEntries(alice, 'u:1:7,'.repeat(150_000), 'modify')).rejects.toThrow('at most 1024');
  });
});
