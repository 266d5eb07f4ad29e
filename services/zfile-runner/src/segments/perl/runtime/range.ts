import { PerlError } from '../errors';
import { truncate } from './operators';
import { isCounter, successor } from './text';
import type { Value } from './values';

/** The values of `from .. to`, made one at a time. */
export function* range(from: Value, to: Value): Generator<Value> {
  if (typeof from === 'string' && typeof to === 'string' && isCounter(from)) {
    for (let text = from; text.length <= to.length; text = successor(text)) {
      yield text;
      if (text === to) return;
    }
    return;
  }
  const [first, last] = [truncate(from), truncate(to)];
  if (typeof first !== 'bigint' || typeof last !== 'bigint')
    throw new PerlError('Range iterator outside integer range');
  for (let value = first; value <= last; value++) yield value;
}
