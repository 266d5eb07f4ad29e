import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { createSymbolicLink, openFile, walk, writeFile } from '@zsandbox/host/files';
import { GENERATION_KEY, GENERATIONS, openSystemSession } from '@zsandbox/host/mainframe';
import { useMainframe } from '../../../packages/host/test/support';
import { keptUntilKey, withDraft } from '../src/generations/drafts';
import { sweepGenerations } from '../src/generations/sweep';
import { provision } from '../src/provision/provision';
import { deleteSnapshot, storedSnapshots } from '../src/snapshots/catalogue';
import { exportSnapshot } from '../src/snapshots/export';
import { BadSnapshot, encodeFrames, FrameReader } from '../src/snapshots/frames';
import { importSnapshot } from '../src/snapshots/import';
import { restoreSnapshot, saveSnapshot } from '../src/snapshots/save-restore';
import { countPrefixedRecords } from '../src/snapshots/variable-records';

const mainframe = useMainframe({ systems: [{ nickname: 'SY1' }] });
let platform, file, frames;

async function* chunked(bytes, size = 4096) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
const load = (bytes, size) => importSnapshot(platform, { name: 'in', replace: true }, chunked(bytes, size));
const recordOf = ({ kind, payload }) => (kind === 'R' ? JSON.parse(payload) : {});

/** A file with right checksums, in which `change` has replaced the first record whose key matches. */
function forged(pattern, change) {
  const at = frames.findIndex((frame) => pattern.test(recordOf(frame).key ?? ''));
  const records = [change(recordOf(frames[at]))].flat();
  const replacement = records.map((record) => ({ kind: 'R', payload: Buffer.from(JSON.stringify(record)) }));
  return buffer(encodeFrames(frames.toSpliced(at, 1, ...replacement)));
}

beforeAll(async () => {
  ({ platform } = mainframe);
  await provision(platform);
  const host = await openSystemSession(platform);
  await writeFile(host, '/tmp/large', await host.contents.save(Buffer.alloc(20_000, 'x')));
  await createSymbolicLink(host, '/tmp/link', 'large');
  file = await buffer(exportSnapshot(platform, await saveSnapshot(platform, { name: 'out' })));
  const reader = new FrameReader(chunked(file));
  await reader.readStamp();
  for (frames = []; frames.at(-1)?.kind !== 'Z';) frames.push(await reader.next());
});

test('an imported file exports as the same bytes, however it was cut into chunks', async () => {
  for (const size of [1, 1000, file.length])
    expect((await buffer(exportSnapshot(platform, await load(file, size)))).equals(file)).toBe(true);
  await deleteSnapshot(platform, 'in');
});

test('a snapshot of other systems is not restored as an empty sandbox', async () => {
  const other = { ...platform, config: { ...platform.config, systems: [{ nickname: 'PROD' }] } };
  await expect(restoreSnapshot(other, 'out')).rejects.toThrow('is of SY1, but this sandbox has only PROD');
});

test('a newer format is refused by name', async () => {
  const newer = Buffer.concat([Buffer.from('zsandbox snapshot 0002\n'), file.subarray(23)]);
  await expect(load(newer)).rejects.toThrow(/format version 2, and this release reads up to 1/);
});

test('any changed, lost or added byte is refused', async () => {
  const damage = fc.tuple(fc.nat(file.length - 1), fc.integer({ min: 1, max: 255 }), fc.nat(3));
  const property = fc.asyncProperty(damage, async ([at, byte, how]) => {
    const [before, after] = [file.subarray(0, at), file.subarray(at + 1)];
    const parts = [[before, Buffer.of(file[at] ^ byte), after], [before, after], [before], [file, Buffer.of(byte)]];
    await expect(load(Buffer.concat(parts[how]))).rejects.toBeInstanceOf(BadSnapshot);
  });
  await fc.assert(property, { seed: 7, numRuns: 120 });
  expect((await storedSnapshots(platform.records)).map(({ name }) => name)).toEqual(['out']);
});

const withValue = (fields) => (record) => ({ ...record, value: { ...record.value, ...fields } });
const renamed = (name) => (record) => ({ ...record, key: record.key.replace(/[^/]+$/, name) });

test.each([
  ['a name of ..', /entry\/root\//, renamed('..'), /no file may have that name/],
  ['a name with a slash', /entry\/root\//, renamed('.a/b'), /no file may have that name/],
  ['a name with a zero byte', /entry\/root\//, renamed('.\0'), /key is not valid/],
  ['a directory that holds the root', /entry\/root\//, (record) => ({ ...record, value: 'root' }), /too many names/],
  ['a name for nothing', /entry\/root\//, (record) => ({ ...record, value: 'gone' }), /names a file that is missing/],
  ['no root', /node\/root$/, () => [], /no root directory/],
  ['a file without content', /^fs.*content/, () => [], /content is missing/],
  ['a wrong ETag', /^fs.*content/, withValue({ base64: 'AAAA' }), /does not match its ETag/],
  [
    'a claim on a blob',
    /^next-uid|^gids/,
    (record) => ({ ...record, value: { blob: 'a'.repeat(32) } }),
    /outside the file/,
  ],
  ['a repeated key', /^gids/, (record) => [record, record], /repeated or out of order/],
  ['a mode out of range', /node\/root$/, withValue({ mode: 0o10000 }), /mode/],
  ['a costly password hash', /^users/, withValue({ passwordHash: 'scrypt$1073741824$a$b' }), /passwordHash/],
  ['no administrator', /^users/, withValue({ admin: false }), /lacks the administrator/],
  ['a data set without its records', /^datasets.*body/, () => [], /its records are missing/],
  ['records of no length', /^datasets.*entry/, withValue({ recfm: 'FB', lrecl: 0 }), /no room in a record/],
  ['fixed records as variable ones', /^datasets.*entry/, withValue({ recfm: 'VB', lrecl: 84 }), /of the format VB/],
  ['a part of a fixed record', /^datasets.*entry/, withValue({ lrecl: 79 }), /of the format FB/],
  ['a wrong count of records', /^datasets.*body/, withValue({ records: 999 }), /is not 999 records/],
])('%s is refused in spite of right checksums', async (_, pattern, change, message) => {
  await expect(load(await forged(pattern, change))).rejects.toThrow(message);
});

test.each([
  ['', 0],
  ['00000002c1c2' + '00000000' + '00000001c3', 3],
  ['00000002c1', undefined],
  ['00000001c1000000', undefined],
  ['c1c2c3c4', undefined],
])('the bytes %j are %s variable records, however they are cut into chunks', async (hex, count) => {
  for (const size of [1, 3, 100])
    expect(await countPrefixedRecords(chunked(Buffer.from(hex, 'hex'), size))).toBe(count);
});

test('a forged record is refused, or gives a sandbox whose files can all be read', async () => {
  const keys = fc.constantFrom(
    /node\/root$/,
    /node\//,
    /^fs.*entry/,
    /^fs.*content/,
    /mtime/,
    /^users/,
    /^datasets/,
    /^systems/,
  );
  const fields = fc.constantFrom('type', 'size', 'links', 'target', 'acls', '$content', 'gids', '__proto__', '');
  const property = fc.asyncProperty(keys, fields, fc.jsonValue({ maxDepth: 2 }), async (pattern, field, value) => {
    const change = field === '' ? (record) => ({ ...record, value }) : withValue({ [field]: value });
    const outcome = await load(await forged(pattern, change)).catch((error) => error);
    if (outcome instanceof Error) return expect(outcome).toBeInstanceOf(BadSnapshot);
    await restoreSnapshot(platform, 'in');
    const host = await openSystemSession(platform);
    for await (const { path, stat } of walk(host, '/'))
      if (stat.type === 'file')
        expect(await host.contents.readAll((await openFile(host, path)).content)).toHaveLength(stat.size);
  });
  await fc.assert(property, { seed: 11, numRuns: 60 });
});

describe('the sweep', () => {
  const sweep = () => sweepGenerations(platform.records, new AbortController().signal);
  const stored = async () => new Set((await platform.records.all(GENERATIONS)).map(({ key }) => key.split('/')[1]));
  const lapse = async () => {
    for (const { key } of await platform.records.all(GENERATIONS))
      if (key.endsWith('/kept-until')) await platform.records.put(key, 0);
  };

  test('leaves only the current generation, the snapshots and a draft in hand', async () => {
    await lapse();
    await withDraft(platform, async ({ generation }) => {
      await sweep();
      const snapshots = (await storedSnapshots(platform.records)).map((snapshot) => snapshot.generation);
      expect(await stored()).toEqual(new Set([await platform.records.get(GENERATION_KEY), ...snapshots, generation]));
    });
  });

  test('keeps a draft that it has given up from being published', async () => {
    await withDraft(platform, async ({ generation, publish }) => {
      await platform.records.put(keptUntilKey(generation), 0);
      await sweep();
      await expect(publish((tx) => tx.put(GENERATION_KEY, generation))).rejects.toThrow(/stalled/);
    });
  });
});
