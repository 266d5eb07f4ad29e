import { createHash, randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { BlobDirectory, Contents, EMPTY_CONTENT, sweepBlobs } from '@zsandbox/platform/content';
import { temporaryDirectory } from '../../../test/support';
import { onEveryAdapter } from './adapters';

const MIB = 1024 * 1024;
let directory, blobs, contents;

beforeEach(() => {
  directory = temporaryDirectory();
  blobs = new BlobDirectory(directory);
  contents = new Contents(blobs, 16 * MIB);
});

test('the ETag of a small content is the start of its SHA-256', async () => {
  // The test vector of FIPS 180.
  expect((await contents.save(Buffer.from('abc'))).etag).toBe('BA7816BF8F01CFEA414140DE5DAE2223');
});

test('however the bytes were appended, they read back the same, in any range, with the same ETag', async () => {
  const size = fc.oneof(fc.nat(40), fc.nat(40_000), fc.constantFrom(16_384, 16_385, MIB - 1, MIB, MIB + 1));
  const property = fc.asyncProperty(fc.array(size, { maxLength: 6 }), fc.nat(), fc.nat(), async (sizes, a, b) => {
    const pieces = sizes.map((length, index) =>
      createHash('shake128', { outputLength: length }).update(`${index}`).digest(),
    );
    const whole = Buffer.concat(pieces);
    let content = EMPTY_CONTENT;
    for (const piece of pieces) content = await contents.concat(content, await contents.save(piece));
    expect(content).toMatchObject({ size: whole.length, etag: (await contents.save(whole)).etag });
    const [start, end] = [a % (whole.length + 1), b % (whole.length + 1)].sort((x, y) => x - y);
    expect((await contents.readAll(content)).equals(whole)).toBe(true);
    expect((await contents.readAll(content, { start, end })).equals(whole.subarray(start, end))).toBe(true);
  });
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

test('a long log keeps few extents', async () => {
  const line = await contents.save(Buffer.alloc(9000));
  let log = EMPTY_CONTENT;
  for (let count = 0; count < 128; count++) log = await contents.concat(log, line);
  expect(log.extents.length).toBeLessThanOrEqual(7);
});

test('the size limit admits its last byte and names itself, and a failed source leaves no file', async () => {
  const small = new Contents(blobs, 50_000);
  await expect(small.save([Buffer.alloc(50_000), Buffer.alloc(1)])).rejects.toThrow('limits.fileBytes (50000)');
  expect(readdirSync(directory)).toEqual([]);
  const full = await small.save(Buffer.alloc(50_000));
  await expect(small.concat(full, await small.save(Buffer.alloc(1)))).rejects.toThrow('limits.fileBytes');
});

onEveryAdapter((adapters) => {
  const sweepTwice = async (graceMs = 0) => {
    await sweepBlobs(adapters.records, blobs, graceMs);
    await sweepBlobs(adapters.records, blobs, graceMs);
  };

  test('a blob goes only when its last holder has, and a reader who began keeps it', async () => {
    const bytes = randomBytes(MIB);
    const content = await contents.save(bytes);
    await adapters.records.put('file', content);
    await adapters.records.put('snapshot/file', { nested: [content] });
    await adapters.records.put('file', EMPTY_CONTENT);
    await sweepTwice();
    const reader = contents.read(content);
    const { value: first } = await reader.next();

    await adapters.records.delete('snapshot/file');
    await sweepTwice();
    expect(readdirSync(directory)).toEqual([]);
    expect(await adapters.records.count('blobs/')).toBe(0);
    expect(Buffer.concat([first, await buffer(reader)]).equals(bytes)).toBe(true);
  });

  test('an orphan is kept through its grace, which starts anew if it is held meanwhile', async () => {
    const content = await contents.save(randomBytes(MIB));
    await sweepTwice(60_000);
    await adapters.records.put('file', content);
    await adapters.records.delete('file');
    await sweepBlobs(adapters.records, blobs, 0);
    expect(readdirSync(directory)).toHaveLength(1);
  });
});
