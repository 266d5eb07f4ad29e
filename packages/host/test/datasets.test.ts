import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import {
  allocate,
  BINARY,
  copyDataSet,
  createDataSet,
  deleteDataSet,
  deleteDataSetsUnder,
  findDataSet,
  LevelPattern,
  listDataSets,
  openDataSet,
  readDataSet,
  spaceUseOf,
  splitName,
  sweepDataSets,
  writeDataSet,
} from '@zsandbox/host/datasets';
import { installSampleDataSets } from '@zsandbox/host/setup';
import { admit, endAddressSpace, refOf } from '@zsandbox/host/tso';
import { parseConfig } from '@zsandbox/platform/config';
import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import { catalogOf, putEntry } from '../src/datasets/catalog';
import { EBCDIC_TEXT } from '../src/datasets/formats';
import { useMainframe } from './support';

const RECORD = { type: 'record' };
const SEED = { seed: 6, numRuns: 200 };
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const write = (host, name, text) => writeDataSet(host, splitName(name), [toEbcdic(text)]);

async function read(host, name, form) {
  const chunks = [];
  for await (const chunk of readDataSet(host, await openDataSet(host, splitName(name)), form)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

async function list(host, pattern, { limit = Infinity, ...options } = {}) {
  const names = [];
  for await (const page of listDataSets(host, LevelPattern.parse(pattern), options)) {
    if (names.push(...page.map(({ name }) => name)) >= limit) break;
  }
  return names.slice(0, limit);
}

/** Entries only, and in one commit, since so many commits would be slow. */
async function createAll(host, [first, ...rest]) {
  const model = await createDataSet(host, first, { dsorg: 'PO' });
  await catalogOf(host).transact((tx) => rest.forEach((name) => putEntry(tx, { ...model, id: name, name })));
}

describe('records', () => {
  const mainframe = useMainframe({ limits: { fileBytes: 1 << 20 } });

  test.each([
    ['FB', 4, 'c1c24040 40404040 c3404040', '00000004 c1c24040 00000004 40404040 00000004 c3404040', 'AB\n\nC\n'],
    ['VB', 8, 'c1c2 c340', '00000002 c1c2 00000000 00000002 c340', 'AB\n\nC \n'],
    ['U', 0, 'c1c2 c340', '00000002 c1c2 00000000 00000002 c340', 'AB\n\nC \n'],
  ])('%s has the three forms', async (recfm, lrecl, binary, record, text) => {
    const { root } = mainframe;
    await createDataSet(root, `FORMS.${recfm}`, { recfm, lrecl });
    await write(root, `FORMS.${recfm}`, 'AB\n\nC ');
    expect(await read(root, `FORMS.${recfm}`, BINARY)).toEqual(hex(binary));
    expect(await read(root, `FORMS.${recfm}`, RECORD)).toEqual(hex(record));
    expect(fromEbcdic(await read(root, `FORMS.${recfm}`, EBCDIC_TEXT))).toBe(text);
  });

  test('fixed records are what dd makes of the lines, however the chunks fall', async () => {
    const { root } = mainframe;
    await createDataSet(root, 'BLOCKED', { lrecl: 7 });
    const lines = fc.array(fc.stringMatching(/^[a-c ]{0,10}$/), { maxLength: 20 });
    const property = fc.asyncProperty(lines, fc.integer({ min: 1, max: 9 }), async (all, step) => {
      const input = all.map((line) => `${line}\n`).join('');
      const bytes = toEbcdic(input);
      const chunks = Array.from({ length: bytes.length }, (_, at) => bytes.subarray(at * step, (at + 1) * step));
      const { truncated } = await writeDataSet(root, { name: 'BLOCKED' }, chunks);
      const expected = execFileSync('dd', ['conv=block', 'cbs=7', 'status=none'], { input }).toString();
      expect(fromEbcdic(await read(root, 'BLOCKED', BINARY))).toBe(expected);
      expect(truncated).toBe(all.some((line) => line.length > 7));
    });
    await fc.assert(property, { ...SEED, numRuns: 40 });
  });

  test('any bytes sent as records are stored exactly or refused without a change', async () => {
    const { root } = mainframe;
    await createDataSet(root, 'FUZZ', { recfm: 'VB', lrecl: 32756 });
    let stored = Buffer.alloc(0);
    const piece = fc.oneof(
      fc.uint8Array({ maxLength: 5 }),
      fc.nat(3).map((length) => Buffer.from([0, 0, 0, length, ...Array(length).fill(7)])),
    );
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 3 }), async (pieces) => {
      await writeDataSet(
        root,
        { name: 'FUZZ' },
        pieces.map((bytes) => Buffer.from(bytes)),
        RECORD,
      ).then(
        () => (stored = Buffer.concat(pieces)),
        (error) => expect(error.code).toBe('badRecords'),
      );
      expect(await read(root, 'FUZZ', RECORD)).toEqual(stored);
    });
    await fc.assert(property, SEED);
  });

  test('padding counts towards the size limit', async () => {
    const { root } = mainframe;
    await createDataSet(root, 'WIDE', { lrecl: 32760 });
    await write(root, 'WIDE', '\n'.repeat(32));
    await expect(write(root, 'WIDE', '\n'.repeat(1e6))).rejects.toThrow('limits.fileBytes');
    expect(await read(root, 'WIDE', BINARY)).toHaveLength(32 * 32760);
  });
});

describe('the catalog', () => {
  const mainframe = useMainframe();

  test('lists what a regular expression picks, in EBCDIC order', async () => {
    const { root } = mainframe;
    const words = ['A', 'A$', 'AA', 'AB', 'A1', 'B', 'BA'];
    const below = (names) => names.flatMap((name) => words.map((word) => `${name}.${word}`));
    const ebcdic = (name) => name.replaceAll('.', '!').replaceAll('1', 'z');
    const all = [...words, ...below(words), ...below(below(words))].sort((a, b) => (ebcdic(a) < ebcdic(b) ? -1 : 1));
    const host = { ...root, system: 'SY2' };
    await createAll(host, all);
    const part = fc.constantFrom(...words, '*', '**', '%', 'A*', 'A%', '*A', '%B', 'A*1', 'C');
    const parts = fc.array(part, { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(parts, fc.nat(all.length - 1), fc.nat(5), async (pattern, from, size) => {
      const source = pattern.map((each) =>
        each === '**' ? '([^.]+\\.)*' : `${each.replace('$', '\\$').replace('*', '[^.]*').replace('%', '[^.]')}\\.`,
      );
      const expected = all.slice(from).filter((name) => new RegExp(`^${source.join('')}`).test(`${name}.`));
      expect(await list(host, pattern.join('.'), { start: all[from], expected: size + 1 })).toEqual(expected);
    });
    await fc.assert(property, SEED);
  });

  test('any text is a pattern or is not', () => {
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[A*%.$[\\]{0,50}$/));
    const verdict = (pattern) => LevelPattern.parse(pattern)?.matches('A.AA.A$');
    fc.assert(
      fc.property(text, (pattern) => [true, false, undefined].includes(verdict(pattern))),
      SEED,
    );
  });

  test('a page among 50,000 data sets reads that page', async () => {
    const { root, platform } = mainframe;
    const name = (index) => `BIG.G${Math.floor(index / 10_000)}.N${String(index).padStart(5, '0')}`;
    for (let first = 0; first < 50_000; first += 5000) {
      await createAll(
        root,
        Array.from({ length: 5000 }, (_, index) => name(first + index)),
      );
    }
    const range = jest.spyOn(platform.records.store, 'range');
    const entriesRead = async () => {
      const pages = await Promise.all(range.mock.results.map(({ value }) => value));
      range.mockClear();
      return pages.flat().length;
    };
    const page = await list(root, 'BIG.**', { start: name(31_000), expected: 20, limit: 20 });
    expect(page).toEqual(Array.from({ length: 20 }, (_, index) => name(31_000 + index)));
    expect(await entriesRead()).toBe(20);
    expect(await list(root, name(7))).toEqual([name(7)]);
    expect(await entriesRead()).toBe(1);
    expect(await list(root, 'BIG.*.N25000')).toEqual([name(25_000)]);
    expect(await entriesRead()).toBeLessThan(1000);
    range.mockRestore();
  }, 120_000);

  test('deleting leaves nothing in the store, and the samples can be put back', async () => {
    const { root } = mainframe;
    const leftovers = () => Promise.all(['member/', 'body/'].map((prefix) => catalogOf(root).count(prefix)));
    const before = await leftovers();
    const samples = await list(root, 'IBMUSER');
    await createDataSet(root, 'IBMUSERX.LIB', { dsorg: 'PO' });
    await write(root, 'IBMUSERX.LIB(ONE)', 'one');
    await deleteDataSetsUnder(root, 'IBMUSER');
    expect(await list(root, 'IBM*')).toEqual(['IBMUSERX.LIB']);
    await deleteDataSet(root, { name: 'IBMUSERX.LIB' });
    await installSampleDataSets(root, 'IBMUSER');
    expect(await list(root, 'IBM*')).toEqual(samples);
    expect(await leftovers()).toEqual(before);
  });
});

describe('the sweep', () => {
  const mainframe = useMainframe({ datasets: { samples: false } });

  test('removes what an address space held only once it has ended', async () => {
    const { root } = mainframe;
    const { space } = await admit(root, 'stateful', {});
    const host = { ...root, addressSpace: refOf(space) };
    const scratch = { kind: 'dataSets', dataSets: [{ name: 'SCRATCH' }], status: 'NEW', disposition: 'DELETE' };
    await allocate(host, scratch, { dsorg: 'PO' }, []);
    await write(host, 'SCRATCH(MEM)', 'text');
    await sweepDataSets(root);
    await expect(write(root, 'SCRATCH(MEM)', '')).rejects.toMatchObject({ code: 'inUse' });
    expect(fromEbcdic(await read(host, 'SCRATCH(MEM)', EBCDIC_TEXT))).toBe('text\n');
    await endAddressSpace(root, space);
    await sweepDataSets(root);
    expect([await catalogOf(root).count(''), await root.live.count('dataset-holds/')]).toEqual([0, 0]);
  });
});

describe('a strict configuration', () => {
  const rules = [
    { pattern: 'TEAM.LOG', for: ['DEV'], access: 'update' },
    { pattern: 'TEAM', for: ['dev'], access: 'alter' },
    { pattern: 'team.*', access: 'read' },
  ];
  const mainframe = useMainframe({ datasets: { defaultAccess: 'none', rules, enforceSpace: true, samples: false } });
  const outcome = (promise) => promise.then(() => 'ok').catch(({ code }) => code);

  test('the first rule that fits counts', async () => {
    const [dev, other] = [await mainframe.addUser('ANN', ['DEV']), await mainframe.addUser('BOB')];
    await createDataSet(mainframe.root, 'TEAM.LOG');
    await createDataSet(dev, 'TEAM.DATA');
    await createDataSet(dev, 'ANN.DATA');
    await write(dev, 'TEAM.LOG', 'entry');
    expect(await outcome(deleteDataSet(dev, { name: 'TEAM.LOG' }))).toBe('denied');
    expect(await outcome(read(other, 'TEAM.DATA', BINARY))).toBe('ok');
    expect(await outcome(write(other, 'TEAM.DATA', 'x'))).toBe('denied');
    expect(await outcome(read(other, 'ANN.DATA', BINARY))).toBe('denied');
    expect(await list(other, '**')).toEqual(['ANN.DATA', 'TEAM.DATA', 'TEAM.LOG']);
  });

  test.each(['PAY**', 'A.**B', '***'])('a rule for %s, which could match nothing, is refused', (pattern) => {
    expect(() => parseConfig({ datasets: { rules: [{ pattern, access: 'none' }] } })).toThrow('whole qualifier');
  });

  test('a data set ends at 16 extents', async () => {
    const { root } = mainframe;
    // A 3390 track holds two blocks of 27,920 bytes: 698 records of 80.
    await createDataSet(root, 'SMALL', { primary: 1, secondary: 1 });
    await write(root, 'SMALL', '\n'.repeat(16 * 698));
    await expect(write(root, 'SMALL', '\n'.repeat(16 * 698 + 1))).rejects.toThrow('B37-04');
    expect(spaceUseOf(await findDataSet(root, 'SMALL'))).toEqual({ tracks: 16, usedTracks: 16, extents: 16 });
  });

  test('a directory block holds five members and the end mark', async () => {
    const { root } = mainframe;
    await createDataSet(root, 'FEW', { dirblk: 1 });
    for (const member of 'ABCDE') await write(root, `FEW(${member})`, '');
    await expect(write(root, 'FEW(F)', '')).rejects.toThrow('B14-0C');
  });

  test('a library copy of several commits takes every member once', async () => {
    const { root } = mainframe;
    const names = Array.from({ length: 120 }, (_, index) => `M${index}`);
    await createDataSet(root, 'MANY', { dirblk: 25, primary: 99 });
    await createDataSet(root, 'MORE', { dirblk: 25, primary: 99, recfm: 'VB' });
    await Promise.all([...names.map((name) => write(root, `MANY(${name})`, name)), write(root, 'MORE(M99)', 'old')]);
    await expect(copyDataSet(root, { name: 'MANY' }, { name: 'MORE' })).rejects.toMatchObject({ code: 'memberExists' });
    expect(await findDataSet(root, 'MORE')).toMatchObject({ members: 1 });
    await copyDataSet(root, { name: 'MANY' }, { name: 'MORE' }, { replace: true });
    const copies = await Promise.all(names.map((name) => read(root, `MORE(${name})`, BINARY)));
    expect(copies.map((bytes) => fromEbcdic(bytes))).toEqual(names);
    expect(await findDataSet(root, 'MORE')).toMatchObject({ members: 120, blocks: 120 });
  });

  test('a library copy that would fill the directory copies nothing', async () => {
    const { root } = mainframe;
    await createDataSet(root, 'SIX', { dirblk: 2 });
    await createDataSet(root, 'FIVE', { dirblk: 1 });
    for (const member of 'ABCDEF') await write(root, `SIX(${member})`, '');
    await expect(copyDataSet(root, { name: 'SIX' }, { name: 'FIVE' })).rejects.toThrow('B14-0C');
    expect(await findDataSet(root, 'FIVE')).toMatchObject({ members: 0 });
  });
});
