import { toEbcdic } from '@zsandbox/shared/codepages';
import type { Pacer } from './pacer';

/** A copy of the items, ordered by their names' IBM-1047 bytes. */
export async function inEbcdicOrder<T>(
  items: Iterable<T>,
  nameOf: (item: T) => string,
  pacer: Pick<Pacer, 'pause'>,
): Promise<T[]> {
  const keyed: { item: T; key: string }[] = [];
  for (const item of items) {
    await pacer.pause();
    keyed.push({ item, key: toEbcdic(nameOf(item)).toString('latin1') });
  }
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}
