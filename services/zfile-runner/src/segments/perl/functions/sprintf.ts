import { unsupported } from '../errors';
import { formatExponential, formatFixed, formatGeneral } from '../runtime/float-format';
import type { Meter } from '../runtime/meter';
import { truncate } from '../runtime/operators';
import { characterOf, copySlice } from '../runtime/text';
import { MAX_UNSIGNED, MIN_INTEGER, toFloat, toIndex, toText, type Value } from '../runtime/values';

const DIRECTIVE = /%([-+ 0#]*)(\*|\d*)(?:\.(\*|\d*))?(?:ll?|h)?([^]?)/g;
const MAX_FLOAT_PRECISION = 500;
/** Formatting takes long for the little text that it makes, so each directive is charged as this many bytes. */
const DIRECTIVE_BYTES = 1024;

const RADIXES: Record<string, { readonly radix: number; readonly prefix: string }> = {
  u: { radix: 10, prefix: '' },
  x: { radix: 16, prefix: '0x' },
  o: { radix: 8, prefix: '0' },
  b: { radix: 2, prefix: '0b' },
};
const FLOAT_FORMATS: Record<string, typeof formatFixed> = { f: formatFixed, e: formatExponential, g: formatGeneral };

interface Directive {
  readonly flags: string;
  readonly precision: number | undefined;
  readonly letter: string;
}

/** Zeros that fill the width go between the two. */
type Converted = readonly [prefix: string, body: string];

export function sprintf([format, ...values]: readonly Value[], meter: Meter): string {
  let next = 0;
  const count = (text: string): number => (text === '*' ? toIndex(values[next++]) : Number(text));
  const replace = (
    all: string,
    flags: string,
    widthText: string,
    places: string | undefined,
    letter: string,
  ): string => {
    meter.hold(DIRECTIVE_BYTES);
    if (letter === '%') return letter;
    if (/[v$npaA]/.test(letter)) throw unsupported(`the format ${all}`);
    if (!/[csdiuxXobBeEfFgG]/.test(letter)) return all;
    const width = count(widthText);
    const given = places === undefined ? -1 : count(places);
    const precision = given < 0 ? undefined : given;
    meter.hold(Math.abs(width) + (letter === 's' ? toText(values[next]).length : (precision ?? 0)));
    const [prefix, body] = convert(values[next++], { flags, precision, letter });
    if (width < 0 || flags.includes('-')) return (prefix + body).padEnd(Math.abs(width));
    const fillsWithZeros = flags.includes('0') && !(precision !== undefined && /[diuxob]/i.test(letter));
    return fillsWithZeros ? prefix + body.padStart(width - prefix.length, '0') : (prefix + body).padStart(width);
  };
  meter.hold(toText(format).length);
  return toText(format).replace(DIRECTIVE, replace);
}

function convert(value: Value, directive: Directive): Converted {
  const { letter, precision } = directive;
  if (letter === 's') return ['', precision === undefined ? toText(value) : copySlice(toText(value), 0, precision)];
  if (letter === 'c') return ['', characterOf(toIndex(value))];
  const number = toFloat(value);
  if (Number.isNaN(number)) return ['', 'NaN'];
  if (!Number.isFinite(number)) return [signOf(number < 0, directive), 'Inf'];
  const format = FLOAT_FORMATS[letter.toLowerCase()];
  const [prefix, body] = format ? convertFloat(number, format, directive) : convertInteger(value, directive);
  return letter === letter.toLowerCase() ? [prefix, body] : [prefix.toUpperCase(), body.toUpperCase()];
}

function signOf(negative: boolean, { flags }: Directive): string {
  if (negative) return '-';
  return ['+', ' '].find((flag) => flags.includes(flag)) ?? '';
}

function convertFloat(number: number, format: typeof formatFixed, directive: Directive): Converted {
  const { precision = 6, flags, letter } = directive;
  if (flags.includes('#')) throw unsupported(`the format %#${letter}`);
  if (precision > MAX_FLOAT_PRECISION) throw unsupported(`a precision above ${MAX_FLOAT_PRECISION}`);
  return [signOf(number < 0, directive), format(Math.abs(number), precision)];
}

function convertInteger(value: Value, directive: Directive): Converted {
  const whole = truncate(value);
  const bits = typeof whole === 'bigint' ? whole : whole < 0 ? MIN_INTEGER : MAX_UNSIGNED;
  const digits = (integer: bigint, radix: number): string =>
    (integer === 0n && directive.precision === 0 ? '' : integer.toString(radix)).padStart(
      directive.precision ?? 0,
      '0',
    );
  const base = RADIXES[directive.letter.toLowerCase()];
  if (base) {
    const prefix = directive.flags.includes('#') && bits !== 0n ? base.prefix : '';
    return [prefix, digits(BigInt.asUintN(64, bits), base.radix)];
  }
  const signed = BigInt.asIntN(64, bits);
  return [signOf(signed < 0n, directive), digits(signed < 0n ? -signed : signed, 10)];
}
