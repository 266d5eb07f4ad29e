import {
  createDirectory,
  createFile,
  createHardLink,
  isMounted,
  listDirectory,
  listFileSystems,
  mountMemory,
  move,
  remove,
  removeTree,
  stat,
  unmount,
} from '@zsandbox/host/files';
import { useMainframe } from './support';

const mainframe = useMainframe();
const names = async (path) => (await listDirectory(mainframe.root, path)).entries.map(({ name }) => name);
const fails = (promise, code) => expect(promise).rejects.toMatchObject({ code });

test('a memory file system starts empty each time and hides the directory meanwhile', async () => {
  const { root } = mainframe;
  await createDirectory(root, '/fresh', 0o1777);
  await createFile(root, '/fresh/hidden', 0o644);
  for (const round of ['first', 'second']) {
    await mountMemory(root, '/fresh/.');
    expect([await names('/fresh'), await isMounted(root, '/fresh')]).toEqual([[], true]);
    expect((await stat(root, '/fresh')).mode).toBe(0o1777);
    expect(await listFileSystems(root)).toEqual([
      { name: 'OMVS.SY1.ROOT', type: 'TFS', mountPoint: '/' },
      { name: 'MFS1', type: 'MFS', mountPoint: '/fresh' },
    ]);
    await createFile(root, `/fresh/${round}`, 0o644);
    await unmount(root, '/fresh');
    expect([await names('/fresh'), await isMounted(root, '/fresh')]).toEqual([['hidden'], false]);
  }
});

test('unmounting leaves no record behind, even when it is asked for twice at once', async () => {
  const { root } = mainframe;
  await mountMemory(root, '/etc');
  await unmount(root, '/etc');
  const before = await root.data.count('fs/');
  await mountMemory(root, '/etc');
  await createDirectory(root, '/etc/deep');
  await Promise.all(Array.from({ length: 300 }, (_, index) => createFile(root, `/etc/deep/${index}`, 0o644)));
  await createHardLink(root, '/etc/link', '/etc/deep/0');
  const outcomes = await Promise.allSettled([unmount(root, '/etc'), unmount(root, '/etc')]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(await root.data.count('fs/')).toBe(before);
});

test('a mount point and the way to it stay in place', async () => {
  const { root } = mainframe;
  for (const path of ['/way', '/way/point', '/spare']) await createDirectory(root, path);
  await mountMemory(root, '/way/point', 'WORK');
  await fails(remove(root, '/way/point'), 'EBUSY');
  await fails(removeTree(root, '/way'), 'EBUSY');
  await fails(move(root, '/way/point', '/moved'), 'EBUSY');
  await fails(move(root, '/spare', '/way/point'), 'EBUSY');
  await fails(move(root, '/way', '/moved'), 'EBUSY');
  await fails(mountMemory(root, '/way'), 'EBUSY');
  await fails(mountMemory(root, '/way/point'), 'EBUSY');
  await fails(mountMemory(root, '/spare', 'WORK'), 'EBUSY');
  await fails(createHardLink(root, '/way/point/link', '/etc/hello.txt'), 'EXDEV');

  await createDirectory(root, '/way/point/inner');
  await mountMemory(root, '/way/point/inner');
  await fails(unmount(root, '/way/point'), 'EBUSY');
  await unmount(root, '/way/point/inner');
  await unmount(root, '/way/point');
  await move(root, '/way', '/moved');
});

test('only a superuser mounts, and only on a directory other than the root', async () => {
  const { root } = mainframe;
  const alice = await mainframe.addUser('ALICE');
  await fails(mountMemory(alice, '/u/alice'), 'EPERM');
  await fails(unmount(alice, '/u/alice'), 'EPERM');
  await fails(mountMemory(root, '/'), 'EBUSY');
  await fails(mountMemory(root, '/etc/hello.txt'), 'ENOTDIR');
  await fails(mountMemory(root, '/missing'), 'ENOENT');
  await fails(mountMemory(root, '/tmp', 'no blanks'), 'EINVAL');
  await fails(unmount(root, '/tmp'), 'EINVAL');
});
