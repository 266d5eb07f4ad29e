import { UsageError } from '../errors';

/** An option's value as a whole number of at least `least`. */
export function parseCount(letter: string, text: string, least = 0): number {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new UsageError(`option -${letter} needs a whole number of ${least} or more, not "${text}"`);
}
