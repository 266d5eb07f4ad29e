import { PerlError } from '../errors';
import { truncate } from './operators';
import { successor } from './text';
import { looksLikeNumber, type Value } from './values';

/** Two strings count as numbers if both look like one, unless the first has a leading zero. */
function countsInText(from: string, to: string): boolean {
  return !looksLikeNumber(from) || !looksLikeNumber(to) || /^0./.test(from);
}

/** The values of `from .. to`, made one at a time. */
export function* range(from: Value, to: Value): Generator<Value> {
  if (typeof from === 'string' && typeof to === 'string' && countsInText(from, to)) {
    for (let text = from; text.length <= to.length; text = successor(text)) {
      yield text;
      if (text === to || !/^(?:[A-Za-z]+\d*|\d+)$/.test(text)) return;
    }
    return;
  }
  const [first, last] = [truncate(from), truncate(to)];
  if (typeof first !== 'bigint' || typeof last !== 'bigint')
    throw new PerlError('Range iterator outside integer range');
  for (let value = first; value <= last; value++) yield value;
}
