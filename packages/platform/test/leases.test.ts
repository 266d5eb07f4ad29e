import { Leases } from '@zsandbox/platform/records';
import { onEveryAdapter } from './adapters';

const USER = { name: 'user', limit: 45 };
const SYSTEM = { name: 'system', limit: 50 };
const ONE = { name: 'one', limit: 1 };

onEveryAdapter((adapters) => {
  const leases = () => new Leases(adapters.records);
  const take = (id, pools, now = 0, until = { sandbox: now + 100 }) =>
    leases().acquire({ id, value: id, until }, pools, now);
  const holders = async (pool, now) => (await leases().holders(pool, now)).map(({ id }) => id);

  test('200 at once get exactly 45 slots, and a refusal takes none in any pool', async () => {
    const admissions = await Promise.all(Array.from({ length: 200 }, (_, index) => take(`${index}`, [SYSTEM, USER])));
    expect(admissions.filter(({ granted }) => granted)).toHaveLength(45);
    expect(admissions.filter(({ full }) => full === USER)).toHaveLength(155);
    expect(await holders('system', 0)).toHaveLength(45);
  });

  test('a slot is free from its deadline on, by either clock', async () => {
    await take('a', [ONE]);
    expect(await take('b', [ONE], 99)).toEqual({ full: ONE });
    expect(await take('b', [ONE], 100, { real: Date.now() - 1 })).toHaveProperty('granted');
    expect(await take('c', [ONE], 100)).toHaveProperty('granted');
  });

  test('a live id cannot be taken twice', async () => {
    await take('a', [USER]);
    expect(await take('a', [USER])).toEqual({ idTaken: true });
  });

  test('renewing moves the deadline in every pool, but revives nothing', async () => {
    const { granted } = await take('a', [USER, SYSTEM]);
    await leases().renew(granted, { until: { sandbox: 300 } }, 50);
    expect(await holders('system', 299)).toEqual(['a']);
    expect(await leases().renew(granted, { until: { sandbox: 900 } }, 300)).toBeUndefined();
  });

  test('an old holder cannot release a later lease with the same id', async () => {
    const { granted: old } = await take('a', [ONE]);
    const { granted: later } = await take('a', [ONE], 100);
    await leases().release(old);
    expect(await holders('one', 100)).toEqual(['a']);
    await leases().release(later);
    expect(await holders('one', 100)).toEqual([]);
  });

  test('a sweep removes only what has expired', async () => {
    await take('early', [USER, SYSTEM]);
    await take('late', [USER], 50);
    await leases().sweep(120);
    expect((await adapters.records.all('')).map(({ key }) => key)).toEqual(['user/late']);
  });
});
