import fc from 'fast-check';
import { temporaryDirectory } from '../../../test/support/processes';
import { LmdbStore } from '../src/embedded/lmdb-store';

test('a condition on a count stays exact through any writes', async () => {
  const store = new LmdbStore(temporaryDirectory());
  const write = fc.record({
    key: fc.constantFrom('a/', 'a/1', 'a/2', 'a/b/1', 'a/b/2', 'ab/1'),
    value: fc.constantFrom('x', '', undefined),
  });
  const commit = (conditions, writes = []) => store.commit({ conditions, writes, durable: false });
  const property = fc.asyncProperty(fc.array(write, { maxLength: 5 }), async (writes) => {
    await commit([], writes);
    for (const prefix of ['a', 'a/', 'a/b/']) {
      const count = await store.count(prefix);
      const tooFew = { prefix, fewerThan: count };
      expect(await commit([{ prefix, fewerThan: count + 1 }, tooFew])).toBe(tooFew);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 100 });
  await store.close();
});
