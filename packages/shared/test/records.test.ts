import fc from 'fast-check';
import { codePage } from '../src/codepages';
import {
  type ByteSource,
  derivedSource,
  literalSearch,
  parseByteRange,
  parseRecordRange,
  patternSearch,
  readAll,
  RecordTooLongError,
  resolveRange,
  searchRecords,
  selectRecords,
} from '../src/records';

const NEWLINE = 0x0a;
const ALL = { first: 0, count: Infinity };
const inUtf8 = { page: codePage('UTF-8'), newline: NEWLINE };

/** A source that comes in chunks and counts the bytes taken from it. */
function chunked(text: string, chunkSize: number): ByteSource & { taken: number } {
  const bytes = Buffer.from(text);
  return {
    size: bytes.length,
    taken: 0,
    *read(start, end) {
      for (let at = start; at < end; at += chunkSize) {
        this.taken += chunkSize;
        yield bytes.subarray(at, Math.min(at + chunkSize, end));
      }
    },
  };
}
const textOf = async (source: ByteSource) => (await readAll(source)).toString();
const matching = (expression: RegExp, maxRecordLength = 100) =>
  patternSearch(async (batch) => batch.split('\n').findIndex((record) => expression.test(record)), maxRecordLength);

const text = fc.string({ unit: fc.constantFrom(...'aAbé\n\n'), maxLength: 30 });
const range = fc.oneof(
  fc.record({ tail: fc.nat(8) }),
  fc.record({ first: fc.nat(8), count: fc.oneof(fc.nat(8), fc.constant(Infinity)) }),
);

function model(content: string, wanted: { tail: number } | { first: number; count: number }) {
  const records: string[] = content.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const first = 'tail' in wanted ? Math.max(records.length - wanted.tail, 0) : wanted.first;
  return { first, records: records.slice(first, 'tail' in wanted ? undefined : first + wanted.count) };
}

test('a range selects what slicing an array of the records does', () =>
  fc.assert(
    fc.asyncProperty(text, range, fc.integer({ min: 1, max: 9 }), async (content, wanted, chunkSize) => {
      const selected = await selectRecords(chunked(content, chunkSize), NEWLINE, wanted);
      expect(await textOf(selected)).toBe(model(content, wanted).records.join(''));
    }),
    { seed: 1, numRuns: 1000 },
  ));

test.each([
  ['a string in any case', literalSearch('ÉA', true), /éa/i],
  ['a string', literalSearch('aA', false), /aA/],
  ['a pattern', matching(/^(b.*)?$/), /^(b.*)?$/],
])('a search for %s returns the records from the first match', (_, search, expression) =>
  fc.assert(
    fc.asyncProperty(text, range, fc.integer({ min: 1, max: 9 }), async (content, wanted, chunkSize) => {
      const found = await searchRecords(chunked(content, chunkSize), {
        ...inUtf8,
        search,
        range: wanted,
        maxRecords: 3,
      });
      const { first, records } = model(content, wanted);
      const index = records.findIndex((record) => expression.test(record.replace('\n', '')));
      const expected = index === -1 ? [] : model(content, { first: first + index, count: 3 }).records;
      expect(found && [found.first, found.count, await textOf(found.records)]).toEqual(
        records.length === 0 ? undefined : [index === -1 ? 0 : first + index, expected.length, expected.join('')],
      );
    }),
    { seed: 2, numRuns: 1000 },
  ),
);

describe('a large source', () => {
  const large = Array.from({ length: 400_000 }, (_, number) => `record ${number}\n`).join('');

  test('is read only as far as the answer', async () => {
    const source = chunked(large, 4096);
    expect(await textOf(await selectRecords(source, NEWLINE, { first: 5, count: 1 }))).toBe('record 5\n');
    expect(await textOf(await selectRecords(source, NEWLINE, { tail: 1 }))).toBe('record 399999\n');
    for (const search of [literalSearch('record 77', false), matching(/d 77/)]) {
      expect(await searchRecords(source, { ...inUtf8, search, range: ALL, maxRecords: 1 })).toMatchObject({
        first: 77,
      });
    }
    expect(source.taken).toBeLessThan(source.size / 10);
  });

  test('is searched across batches', async () => {
    const request = { ...inUtf8, search: matching(/ 399998$/), range: ALL, maxRecords: 9 };
    expect(await searchRecords(chunked(large, 50_000), request)).toMatchObject({ first: 399_998, count: 2 });
  });

  test('can be derived, and still be read from any offset', async () => {
    const source = await derivedSource(async function* () {
      yield* chunked(large, 50_000).read(0, large.length);
    });
    expect([source.size, source.bytes]).toEqual([large.length, undefined]);
    const selected = await selectRecords(source, NEWLINE, { tail: 100_000 });
    expect((await textOf(selected)) === large.slice(large.indexOf('record 300000'))).toBe(true);
  });
});

test('a record of any length can be searched for a string, but not for a pattern', async () => {
  const source = chunked(`first\n${'x'.repeat(5000)}needle\n`, 64);
  const request = { ...inUtf8, range: ALL, maxRecords: 1 };
  expect(await searchRecords(source, { ...request, search: literalSearch('needle', true) })).toMatchObject({
    first: 1,
  });
  expect(await searchRecords(source, { ...request, search: matching(/first/) })).toMatchObject({ count: 1 });
  await expect(searchRecords(source, { ...request, search: matching(/needle/) })).rejects.toThrow(RecordTooLongError);
});

test('whatever parses as a range lies within the content', () => {
  const spelling = fc.string({ unit: fc.constantFrom(...'0019-,- e.', '9'.repeat(19)), maxLength: 5 });
  fc.assert(
    fc.property(spelling, fc.nat(100), (value, size) => {
      for (const parsed of [parseByteRange(`bytes=${value}`), parseRecordRange(value)]) {
        if (!parsed) continue;
        expect(value).toMatch(/^\d*[-,]\d*$/);
        const span = resolveRange(parsed, size);
        if (span) expect(span.start >= 0 && span.start < span.end && span.end <= size).toBe(true);
      }
    }),
    { seed: 3, numRuns: 3000 },
  );
});
