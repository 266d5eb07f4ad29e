import {
  appendFile,
  changeMode,
  copyTree,
  countEntries,
  createDirectory,
  createFile,
  createHardLink,
  createSymbolicLink,
  findStat,
  listDots,
  move,
  realPath,
  remove,
  removeTree,
  saveContent,
  stat,
  updateNode,
  walk,
} from '@zsandbox/host/files';
import { fails, namesIn, read, write } from './files-support';
import { useMainframe } from './support';

const mainframe = useMainframe();
let host;
let top;
let count = 0;

beforeEach(async () => {
  host = mainframe.root;
  top = `/tmp/case${++count}`;
  await createDirectory(host, top);
});

const times = (length, make) => Promise.all(Array.from({ length }, (_, index) => make(index)));
const link = (name, target, options) => createSymbolicLink(host, `${top}/${name}`, target, options);

async function directories(...names) {
  for (const name of names) await createDirectory(host, `${top}/${name}`);
}

async function tree(options) {
  const paths = [];
  for await (const { relativePath } of walk(host, top, options)) paths.push(relativePath);
  return paths.slice(1);
}

describe('lookup', () => {
  test('dots are resolved after links, and never leave the root', async () => {
    await directories('a', 'a/b');
    await link('short', 'a/b');
    expect(await realPath(host, `${top}/short/../new`)).toBe(`${top}/a/new`);
    expect(await realPath(host, '/../../etc/./hello.txt')).toBe('/etc/hello.txt');
    const [dot, dotDot] = await listDots(host, `${top}/short`);
    expect([dot.stat.id, dotDot.stat.id]).toEqual([
      (await stat(host, `${top}/a/b`)).id,
      (await stat(host, `${top}/a`)).id,
    ]);
  });

  test('24 links are followed and 25 are not', async () => {
    await write(host, `${top}/0`, 'end');
    await times(25, (index) => link(index + 1, String(index)));
    expect(await read(host, `${top}/24`)).toBe('end');
    await fails(read(host, `${top}/25`), 'ELOOP');
  });

  test('names hold 255 bytes and paths 1,023', async () => {
    await createFile(host, `${top}/${'é'.repeat(255)}`, 0o644);
    await fails(createFile(host, `${top}/${'é'.repeat(256)}`, 0o644), 'ENAMETOOLONG');
    expect((await stat(host, '/tmp'.padStart(1023, '/'))).type).toBe('directory');
    await fails(stat(host, '/tmp'.padStart(1024, '/')), 'ENAMETOOLONG');
    await fails(stat(host, '/tmp/a\0b'), 'EINVAL');
  });

  test('a path that was looked up before leads to what is there now', async () => {
    await directories('a', 'b');
    await write(host, `${top}/a/f`, 'first');
    await write(host, `${top}/b/f`, 'second');
    expect(await read(host, `${top}/a/f`)).toBe('first');
    await move(host, `${top}/a`, `${top}/gone`);
    await fails(read(host, `${top}/a/f`), 'ENOENT');
    await move(host, `${top}/b`, `${top}/a`);
    expect(await read(host, `${top}/a/f`)).toBe('second');
  });

  test('a walk reads the store a few times for each level, however deep', async () => {
    await directories(...Array.from({ length: 30 }, (_, level) => `built${'/d'.repeat(level)}`));
    await move(host, `${top}/built`, `${top}/unseen`);
    const reads = jest.spyOn(host.data.store, 'read');
    expect(await tree()).toHaveLength(30);
    expect(reads.mock.calls.length).toBeLessThan(30 * 6);
    reads.mockRestore();
  });
});

describe('links', () => {
  test('a write goes through a link, even a broken one, but not through an external one', async () => {
    await link('soft', 'file');
    await link('outside', 'file', { external: true });
    await write(host, `${top}/soft`, 'text');
    expect(await read(host, `${top}/file`)).toBe('text');
    await fails(write(host, `${top}/outside`, 'other'), 'ENOENT');
  });

  test('hard links share content until the last name goes', async () => {
    await write(host, `${top}/one`, 'old');
    await createHardLink(host, `${top}/two`, `${top}/one`);
    await write(host, `${top}/two`, 'new');
    expect([await read(host, `${top}/one`), (await stat(host, `${top}/one`)).links]).toEqual(['new', 2]);
    await remove(host, `${top}/one`);
    expect([await read(host, `${top}/two`), (await stat(host, `${top}/two`)).links]).toEqual(['new', 1]);
    await fails(createHardLink(host, `${top}/three`, top), 'EPERM');
  });

  test('a final slash does not make a removal or a move follow a link', async () => {
    await directories('real');
    await write(host, `${top}/real/kept`, '');
    await link('soft', 'real');
    await link('broken', 'nothing');
    await fails(removeTree(host, `${top}/soft/`), 'ENOTDIR');
    await fails(move(host, `${top}/soft/`, `${top}/other`), 'ENOTDIR');
    await fails(createDirectory(host, `${top}/broken/`), 'ENOTDIR');
    expect(await tree()).toEqual(['broken', 'real', 'real/kept', 'soft']);
  });

  test('a link never takes the place of the file that it leads to', async () => {
    await write(host, `${top}/file`, 'precious');
    await link('soft', 'file');
    await fails(move(host, `${top}/soft`, `${top}/file`), 'EINVAL');
    await fails(copyTree(host, `${top}/soft`, `${top}/file`, { recursive: true }), 'EINVAL');
    await fails(copyTree(host, `${top}/soft`, `${top}/file`), 'EINVAL');
    await fails(link('file', 'soft', { replace: true }), 'EINVAL');
    expect(await read(host, `${top}/file`)).toBe('precious');
  });

  test('a walk that follows links reports a circle and goes on', async () => {
    await directories('a');
    await link('a/up', '..');
    await link('b', 'a');
    const codes = [];
    expect(await tree({ links: 'all', onError: ({ code }) => codes.push(code) })).toEqual(['a', 'a/up', 'b', 'b/up']);
    expect(codes).toEqual(['ELOOP', 'ELOOP']);
  });
});

describe('move and copy', () => {
  test('a move replaces only its own kind, and a directory only if empty', async () => {
    await directories('empty', 'full', 'full/sub', 'source');
    await write(host, `${top}/file`, '');
    await fails(move(host, `${top}/file`, `${top}/empty`), 'EISDIR');
    await fails(move(host, `${top}/source`, `${top}/file`), 'ENOTDIR');
    await fails(move(host, `${top}/source`, `${top}/full`), 'ENOTEMPTY');
    await fails(move(host, '/', `${top}/root`), 'EBUSY');
    await move(host, `${top}/full`, `${top}/empty`);
    expect(await tree()).toEqual(['empty', 'empty/sub', 'file', 'source']);
  });

  test('a directory goes into itself by no path', async () => {
    await directories('a', 'a/b');
    await link('alias', 'a/b');
    for (const to of [`${top}/a/new`, `${top}/a/b/new`, `${top}/alias/new`]) {
      await fails(move(host, `${top}/a`, to), 'EINVAL');
      await fails(copyTree(host, `${top}/a`, to, { recursive: true }), 'EINVAL');
    }
    expect(await tree()).toEqual(['a', 'a/b', 'alias']);
  });

  test('a copy that follows links stops when it meets its own target', async () => {
    await directories('a');
    await link('a/back', '../copy');
    await fails(copyTree(host, `${top}/a`, `${top}/copy`, { recursive: true, links: 'all' }), 'EINVAL');
  });

  test('a copy of many files takes them all, and of several faults tells the first', async () => {
    await directories('many', 'many/f50x', 'blocked', 'blocked/f41', 'blocked/f42');
    await times(100, (index) => write(host, `${top}/many/f${index}`, `text ${index}`));
    await copyTree(host, `${top}/many`, `${top}/copy`, { recursive: true });
    expect(await times(100, (index) => read(host, `${top}/copy/f${index}`))).toEqual(
      await times(100, (index) => `text ${index}`),
    );
    await expect(copyTree(host, `${top}/many`, `${top}/blocked`, { recursive: true })).rejects.toMatchObject({
      code: 'EISDIR',
      path: `${top}/blocked/f41`,
    });
    expect(await findStat(host, `${top}/blocked/f99`)).toBeUndefined();
  });

  test('a read-only directory is filled before it gets its mode', async () => {
    const user = await mainframe.addUser('COPIER');
    await createDirectory(host, `${top}/locked`, 0o555);
    await write(host, `${top}/locked/f`, 'inside');
    await copyTree(user, `${top}/locked`, '/u/copier/mine', { recursive: true });
    expect([await read(user, '/u/copier/mine/f'), (await stat(user, '/u/copier/mine')).mode]).toEqual([
      'inside',
      0o555,
    ]);
  });
});

describe('removing a tree', () => {
  test('takes many pages of files and directories, and leaves no record behind', async () => {
    const records = () => host.data.count('fs/');
    await write(host, `${top}/outside`, 'kept');
    const before = await records();
    await directories('big');
    await times(300, (index) => write(host, `${top}/big/f${index}`, 'x'));
    await times(300, (index) => createDirectory(host, `${top}/big/d${index}`));
    await times(3, (index) => createHardLink(host, `${top}/big/d7/hard${index}`, `${top}/outside`));
    await link('big/d9/soft', top);
    expect([await countEntries(host, `${top}/big`), new Set(await namesIn(host, `${top}/big`)).size]).toEqual([
      600, 600,
    ]);
    await removeTree(host, `${top}/big`);
    expect([await records(), await read(host, `${top}/outside`)]).toEqual([before, 'kept']);
  });

  test('reaches what moves have nested deeper than any path', async () => {
    const name = 'n'.repeat(200);
    await directories('deep');
    for (let level = 0; level < 8; level++) {
      await directories('next');
      await move(host, `${top}/deep`, `${top}/next/${name}`);
      await move(host, `${top}/next`, `${top}/deep`);
    }
    await removeTree(host, `${top}/deep`);
    expect(await tree()).toEqual([]);
  });
});

describe('at the same time', () => {
  const winners = async (...attempts) =>
    (await Promise.allSettled(attempts)).filter(({ status }) => status === 'fulfilled').length;

  test('of two directories that move into each other, one does and both stay reachable', async () => {
    await times(20, async (round) => {
      const [a, b] = [`${top}/a${round}`, `${top}/b${round}`];
      await directories(`a${round}`, `b${round}`);
      expect(await winners(move(host, a, `${b}/in`), move(host, b, `${a}/in`))).toBe(1);
    });
    expect(await tree()).toHaveLength(40);
  });

  test('a directory is either removed or given an entry, never both', async () => {
    await times(20, async (round) => {
      const [directory, file] = [`${top}/d${round}`, `${top}/f${round}`];
      await Promise.all([createDirectory(host, directory), write(host, file, '')]);
      expect(await winners(move(host, file, `${directory}/f`), remove(host, directory))).toBe(1);
      expect((await findStat(host, file)) ?? (await findStat(host, `${directory}/f`))).toBeDefined();
    });
  });

  /** Lets `intrude` run between the next such call to the store and its answer. */
  function afterNext(method, intrude) {
    const { store } = host.data;
    const spy = jest.spyOn(store, method).mockImplementation(async (...args) => {
      spy.mockRestore();
      const answer = await store[method](...args);
      await intrude();
      return answer;
    });
  }

  test('a name whose file a move replaces is still listed and copied', async () => {
    await directories('live');
    await Promise.all(['live/a', 'second', 'third'].map((name) => write(host, `${top}/${name}`, name)));
    afterNext('range', () => move(host, `${top}/second`, `${top}/live/a`));
    expect(await namesIn(host, `${top}/live`)).toEqual(['a']);
    afterNext('range', () => move(host, `${top}/third`, `${top}/live/a`));
    await copyTree(host, `${top}/live`, `${top}/copy`, { recursive: true });
    expect(await read(host, `${top}/copy/a`)).toBe('third');
  });

  test('a tree is removed though someone else removes a whole page of it first', async () => {
    await directories('big');
    await times(260, (index) => write(host, `${top}/big/${100 + index}`, ''));
    afterNext('range', () => times(250, (index) => remove(host, `${top}/big/${100 + index}`)));
    await removeTree(host, `${top}/big`);
    expect(await tree()).toEqual([]);
  });

  test('a new entry neither holds up a change to its directory nor loses its time', async () => {
    await updateNode(host, top, (node) => ({ ...node, mtime: 0 }));
    const onChange = jest.fn().mockImplementationOnce(() => write(host, `${top}/new`, ''));
    await changeMode({ ...host, onChange }, top, () => 0o700);
    const { mode, mtime } = await stat(host, top);
    expect([onChange.mock.calls.length, mode, mtime > 0]).toEqual([1, 0o700, true]);
  });

  test('one of many creators of a name wins', async () => {
    const spellings = Array.from({ length: 10 }, (_, index) => `${top}/${'./'.repeat(index)}name`);
    expect(await winners(...spellings.map((path) => createFile(host, path, 0o644)))).toBe(1);
  });

  test('appends through different names each arrive whole and once', async () => {
    await link('alias', 'log');
    const line = (index) => `${String(index).padStart(2, '0').repeat(500)}\n`;
    await times(40, async (index) => {
      const path = `${top}/${index % 2 ? 'log' : 'alias'}`;
      await appendFile(host, path, await saveContent(host, path, Buffer.from(line(index))));
    });
    expect((await read(host, `${top}/log`)).split(/(?<=\n)/).sort()).toEqual(await times(40, line));
  });
});
