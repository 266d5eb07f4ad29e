import { PerlError } from '../errors';
import type { Meter } from './meter';
import { concatenate, isCounter, successor } from './text';
import {
  compareNumbers,
  compareText,
  fromBoolean,
  isTrue,
  looksLikeNumber,
  narrow,
  type Numeric,
  toIndex,
  toNumeric,
  toText,
  type Value,
} from './values';

type Operator = (left: Value, right: Value, meter: Meter) => Value;

const EXACT_FLOAT_LIMIT = 2n ** 53n;

function asInteger(value: Numeric): bigint | undefined {
  if (typeof value === 'bigint') return value;
  return Number.isSafeInteger(value) ? BigInt(value) : undefined;
}

/** Perl works in integers when both operands are whole and the result is exact, and otherwise in floating point. */
function arithmetic(
  exact: (a: bigint, b: bigint) => bigint | undefined,
  inexact: (a: number, b: number) => number,
): (left: Value, right: Value) => Numeric {
  return (left, right) => {
    const [a, b] = [toNumeric(left), toNumeric(right)];
    const [wholeA, wholeB] = [asInteger(a), asInteger(b)];
    const result = wholeA === undefined || wholeB === undefined ? undefined : exact(wholeA, wholeB);
    return result === undefined ? inexact(Number(a), Number(b)) : narrow(result);
  };
}

const magnitude = (integer: bigint): bigint => (integer < 0n ? -integer : integer);

function exactQuotient(a: bigint, b: bigint): bigint | undefined {
  return b !== 0n && magnitude(a) > EXACT_FLOAT_LIMIT && a % b === 0n ? a / b : undefined;
}

function divide(a: number, b: number): number {
  if (b === 0) throw new PerlError('Illegal division by zero');
  return a / b;
}

/** Perl uses integers where they surely fit, except for powers of two, which floating point holds exactly. */
function exactPower(base: bigint, exponent: bigint): bigint | undefined {
  const size = magnitude(base);
  const isPowerOfTwo = (size & (size - 1n)) === 0n;
  const fits = exponent >= 0n && BigInt(size.toString(2).length) * exponent <= 64n;
  return fits && !isPowerOfTwo ? base ** exponent : undefined;
}

/** Fractions are dropped first, and the result takes the sign of the right operand. */
function modulus(left: Value, right: Value): Numeric {
  const [a, b] = [truncate(left), truncate(right)];
  if (Number(b) === 0) throw new PerlError('Illegal modulus zero');
  if (typeof a === 'bigint' && typeof b === 'bigint') return narrow(((a % b) + b) % b);
  const remainder = Number(a) % Number(b);
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + Number(b) : remainder;
}

export function truncate(value: Value): Numeric {
  const number = toNumeric(value);
  return typeof number === 'number' && Number.isFinite(number) ? narrow(BigInt(Math.trunc(number))) : number;
}

export function repeatCount(value: Value): number {
  const count = toIndex(value);
  return Number.isFinite(count) ? Math.max(0, count) : 0;
}

const numeric = (left: Value, right: Value): number => compareNumbers(toNumeric(left), toNumeric(right));
const textual = (left: Value, right: Value): number => compareText(toText(left), toText(right));

function comparison(compare: typeof numeric, holds: (order: number) => boolean): Operator {
  return (left, right) => fromBoolean(holds(compare(left, right)));
}

// prettier-ignore
export const OPERATORS = {
  '+': arithmetic((a, b) => a + b, (a, b) => a + b),
  '-': arithmetic((a, b) => a - b, (a, b) => a - b),
  '*': arithmetic((a, b) => a * b, (a, b) => a * b),
  '/': arithmetic(exactQuotient, divide),
  '**': arithmetic(exactPower, (a, b) => (a === 1 ? 1 : a ** b)),
  '%': modulus,
  '.': (left, right, meter) => {
    const [a, b] = [toText(left), toText(right)];
    meter.hold(a.length + b.length);
    return concatenate(a, b);
  },
  x: (left, right, meter) => {
    const [text, count] = [toText(left), repeatCount(right)];
    meter.hold(text.length * count);
    return text && text.repeat(count);
  },
  '==': comparison(numeric, (order) => order === 0),
  '!=': comparison(numeric, (order) => order !== 0),
  '<': comparison(numeric, (order) => order < 0),
  '>': comparison(numeric, (order) => order > 0),
  '<=': comparison(numeric, (order) => order <= 0),
  '>=': comparison(numeric, (order) => order >= 0),
  eq: comparison(textual, (order) => order === 0),
  ne: comparison(textual, (order) => order !== 0),
  lt: comparison(textual, (order) => order < 0),
  gt: comparison(textual, (order) => order > 0),
  le: comparison(textual, (order) => order <= 0),
  ge: comparison(textual, (order) => order >= 0),
  '<=>': (left, right) => {
    const order = numeric(left, right);
    return Number.isNaN(order) ? undefined : BigInt(order);
  },
  cmp: (left, right) => BigInt(textual(left, right)),
  xor: (left, right) => fromBoolean(isTrue(left) !== isTrue(right)),
} satisfies Record<string, Operator>;

export type BinaryOperator = keyof typeof OPERATORS;

/** For each operator that may skip its right side: whether the left value is already the result. */
export const SHORT_CIRCUITS = {
  '&&': (left: Value) => !isTrue(left),
  '||': isTrue,
  '//': (left: Value) => left !== undefined,
};

export type LogicalOperator = keyof typeof SHORT_CIRCUITS;

export function isLogical(operator: string): operator is LogicalOperator {
  return Object.hasOwn(SHORT_CIRCUITS, operator);
}

export function increment(value: Value): Value {
  return typeof value === 'string' && isCounter(value) ? successor(value) : OPERATORS['+'](value, 1n);
}

/** A word gains a minus sign, or has its sign turned. */
export function negate(value: Value): Value {
  if (typeof value === 'string' && !looksLikeNumber(value)) {
    if (/^[A-Za-z_]/.test(value)) return `-${value}`;
    if (/^[+-]/.test(value)) return (value.startsWith('-') ? '+' : '-') + value.slice(1);
  }
  const number = toNumeric(value);
  return typeof number === 'bigint' ? narrow(-number) : -number;
}
