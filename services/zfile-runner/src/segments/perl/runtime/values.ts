import { LATIN1_TO_EBCDIC } from '@zsandbox/shared/codepages';
import { formatGeneral } from './float-format';

/** Perl's two kinds of number: a bigint is a 64-bit integer, and a number is floating point. */
export type Numeric = bigint | number;

/** A string holds one Latin-1 character for each IBM-1047 byte. Only order and character codes show the difference. */
export type Value = string | Numeric | undefined;

export const MIN_INTEGER = -(2n ** 63n);
export const MAX_UNSIGNED = 2n ** 64n - 1n;

const NUMBER = /^[ \t\n\r\f]*([+-]?)(?:(inf)|(nan)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?))/i;
const SIGNIFICANT_DIGITS = 15;

export function fromBoolean(condition: boolean): Value {
  return condition ? 1n : '';
}

export function isTrue(value: Value): boolean {
  if (typeof value === 'string') return value !== '' && value !== '0';
  return value !== undefined && value !== 0 && value !== 0n;
}

export function toText(value: Value): string {
  if (typeof value !== 'number') return value?.toString() ?? '';
  if (Number.isNaN(value)) return 'NaN';
  const magnitude = Math.abs(value);
  return (value < 0 ? '-' : '') + (magnitude === Infinity ? 'Inf' : formatGeneral(magnitude, SIGNIFICANT_DIGITS));
}

/** An integer stays one for as long as it fits in 64 bits. */
export function narrow(integer: bigint): Numeric {
  return integer >= MIN_INTEGER && integer <= MAX_UNSIGNED ? integer : Number(integer);
}

/** A string counts as the number that it starts with, or as zero. */
export function toNumeric(value: Value): Numeric {
  if (typeof value !== 'string') return value ?? 0n;
  const [, sign, infinite, notANumber, digits = '0'] = NUMBER.exec(value) ?? [];
  if (notANumber) return NaN;
  if (infinite) return sign === '-' ? -Infinity : Infinity;
  const text = (sign ?? '') + digits;
  return /^\d{1,20}$/.test(digits) ? narrow(BigInt(text)) : Number(text);
}

export function looksLikeNumber(text: string): boolean {
  return NUMBER.exec(text)?.[0].length === text.trimEnd().length;
}

export function toFloat(value: Value): number {
  return Number(toNumeric(value));
}

/** For counts, offsets and subscripts. */
export function toIndex(value: Value): number {
  return Math.trunc(toFloat(value)) || 0;
}

/** EBCDIC order, as in Perl on any EBCDIC host. */
export function compareText(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let at = 0;
  while (at < shorter && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (at === shorter) return Math.sign(a.length - b.length);
  return Math.sign(LATIN1_TO_EBCDIC[a.charCodeAt(at)]! - LATIN1_TO_EBCDIC[b.charCodeAt(at)]!);
}

/** NaN when either is not a number. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a >= b ? 0 : NaN;
}
