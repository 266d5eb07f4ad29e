import fc from 'fast-check';
import { UnavailableError } from '@zsandbox/platform/errors';
import { Signals } from '@zsandbox/platform/store';
import { onEveryAdapter } from './adapters';

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

onEveryAdapter((adapters) => {
  const commit = (conditions, writes) =>
    adapters.store.commit({
      conditions,
      writes: Object.entries(writes).map(([key, value]) => ({ key, value })),
      durable: true,
    });

  test('a read gives each value in the order asked, and undefined for the rest', async () => {
    await commit([], { a: '1', b: '', é: 'ü\0' });
    expect(await adapters.store.read(['é', 'missing', 'b', 'a'])).toEqual(['ü\0', undefined, '', '1']);
    expect(await adapters.store.read([])).toEqual([]);
  });

  test('concurrent reads of overlapping keys each get their own values', async () => {
    const keys = Array.from({ length: 3000 }, (_, index) => `k${index}`);
    await commit([], Object.fromEntries(keys.map((key) => [key, key.toUpperCase()])));
    const asked = keys.map((key, index) => [key, 'k0', keys[(index * 7) % keys.length], key]);
    const answers = await Promise.all(asked.map((some) => adapters.store.read(some)));
    expect(answers).toEqual(asked.map((some) => some.map((key) => key.toUpperCase())));
  });

  test.each([
    ['another value', { key: 'p/a', equals: '2' }],
    ['a key that should be absent', { key: 'p/a', equals: undefined }],
    ['a key that should be present', { key: 'p/b', equals: '' }],
    ['a full range', { prefix: 'p/', fewerThan: 1 }],
  ])('a commit that meets %s changes nothing and names the condition', async (_, condition) => {
    await commit([], { 'p/a': '1' });
    expect(await commit([{ key: 'p/a', equals: '1' }, condition], { 'p/a': undefined, x: 'new' })).toBe(condition);
    expect(await adapters.store.read(['p/a', 'x'])).toEqual(['1', undefined]);
  });

  test('of many commits on the same condition, exactly one succeeds', async () => {
    const results = await Promise.all(
      Array.from({ length: 50 }, (_, index) => commit([{ key: 'k', equals: undefined }], { k: String(index) })),
    );
    expect(results.filter((failed) => !failed)).toHaveLength(1);
    expect(await adapters.store.read(['k'])).toEqual([String(results.indexOf(undefined))]);
  });

  test('ranges and counts agree with a sorted list', async () => {
    const key = fc.string({
      unit: fc.constantFrom('a', 'b', '/', '\0', 'ÿ', '\uffff', '😀'),
      minLength: 1,
      maxLength: 4,
    });
    const keys = [...new Set(fc.sample(key, { seed: 7, numRuns: 400 }))].sort(byBytes);
    await commit([], Object.fromEntries(keys.map((each) => [each, `of ${each}`])));
    const property = fc.asyncProperty(
      fc.option(key, { nil: '' }),
      fc.option(key, { nil: undefined }),
      fc.integer({ min: 1, max: 30 }),
      async (start, from, limit) => {
        const prefix = [...start].slice(0, 2).join('');
        const inRange = keys.filter((each) => each.startsWith(prefix));
        const expected = inRange.filter((each) => from === undefined || byBytes(each, from) >= 0).slice(0, limit);
        expect(await adapters.store.range({ prefix, from, limit })).toEqual(
          expected.map((each) => ({ key: each, value: `of ${each}` })),
        );
        expect(await adapters.store.count(prefix)).toBe(inRange.length);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });

  test('an overlong key reads as absent, and stops the whole commit that would write it', async () => {
    const long = 'k'.repeat(5000);
    await expect(commit([], { first: '1', [long]: '2' })).rejects.toThrow('Store key too long');
    expect(await adapters.store.read(['first', long])).toEqual([undefined, undefined]);
    expect(await adapters.store.range({ prefix: long, limit: 1 })).toEqual([]);
  });

  test('a frozen view ignores later commits', async () => {
    await commit([], { a: '1', b: '2' });
    const frozen = await adapters.store.freeze();
    await commit([], { a: 'changed', b: undefined, c: '3', d: '4' });
    expect(await frozen.read(['a', 'c'])).toEqual(['1', undefined]);
    expect((await frozen.range({ prefix: '', limit: 10 })).map(({ key }) => key)).toEqual(['a', 'b']);
    expect(await frozen.count('')).toBe(2);
    await frozen.release();
  });

  test('a closed store is unavailable, not empty', async () => {
    const { store } = adapters;
    await commit([], { a: '1' });
    await store.close();
    const uses = [store.read(['a']), store.range({ prefix: '', limit: 1 }), store.count(''), store.freeze()];
    await Promise.all([...uses, commit([], { a: '2' })].map((use) => expect(use).rejects.toThrow(UnavailableError)));
  });

  test('a notification reaches those who watch its topic', async () => {
    const signals = new Signals(adapters.store);
    const other = jest.fn();
    signals.watch('other', other);
    const repeating = setInterval(() => signals.notify('topic'), 10);
    await new Promise((resolve) => signals.watch('topic', resolve)).finally(() => clearInterval(repeating));
    expect(other).not.toHaveBeenCalled();
  });

  test('concurrent transactions lose no update', async () => {
    const increment = () =>
      adapters.records.transact(async (tx) => tx.put('counter', ((await tx.get('counter')) ?? 0) + 1));
    await Promise.all(Array.from({ length: 40 }, increment));
    expect(await adapters.records.get('counter')).toBe(40);
  });
});
