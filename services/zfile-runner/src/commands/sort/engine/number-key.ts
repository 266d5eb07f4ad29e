import { isBlank } from './byte-classes';

const PLUS = 0x4e;
const MINUS = 0x60;
const POINT = 0x4b;
const ZERO = 0xf0;
const NINE = 0xf9;

/** The first byte of an encoded number. Positive ones add the length of the integer part, up to LONG. */
const IS_ZERO = 0x80;
const POSITIVE = 0x81;
const LONG = 0xff;

/** The most that an encoded number takes beyond one byte for each digit. */
export const NUMBER_OVERHEAD = 6;

export function invertBytes(view: DataView, start: number, end: number): void {
  for (let at = start; at < end; at++) view.setUint8(at, ~view.getUint8(at));
}

function digitsEnd(data: DataView, start: number, end: number): number {
  let at = start;
  while (at < end && data.getUint8(at) >= ZERO && data.getUint8(at) <= NINE) at++;
  return at;
}

/**
 * Writes the number at the head of [start, end) so that byte order is numeric order, exactly and at any length: the
 * length of the integer part, then the significant digits. A negative number is inverted. Returns the offset after it.
 */
export function encodeNumber(data: DataView, start: number, end: number, out: DataView, offset: number): number {
  let first = start;
  while (first < end && isBlank(data.getUint8(first))) first++;
  const sign = first < end ? data.getUint8(first) : 0;
  if (sign === MINUS || sign === PLUS) first++;
  while (first < end && data.getUint8(first) === ZERO) first++;
  const point = digitsEnd(data, first, end);
  let last = point < end && data.getUint8(point) === POINT ? digitsEnd(data, point + 1, end) : point;
  while (last > first && (last - 1 === point || data.getUint8(last - 1) === ZERO)) last--;
  if (last === first) {
    out.setUint8(offset, IS_ZERO);
    return offset + 1;
  }
  const after = packDigits(data, first, last, out, writeMagnitude(point - first, out, offset));
  if (sign === MINUS) invertBytes(out, offset, after);
  return after;
}

function writeMagnitude(integerDigits: number, out: DataView, offset: number): number {
  const short = POSITIVE + integerDigits < LONG;
  out.setUint8(offset, short ? POSITIVE + integerDigits : LONG);
  if (short) return offset + 1;
  out.setUint32(offset + 1, integerDigits);
  return offset + 5;
}

/** Two digits to a byte, each as its value plus one, so that a zero half can end the number. */
function packDigits(data: DataView, start: number, end: number, out: DataView, offset: number): number {
  let written = offset;
  let high = 0;
  for (let at = start; at < end; at++) {
    const byte = data.getUint8(at);
    if (byte === POINT) continue;
    const half = byte - ZERO + 1;
    if (high !== 0) out.setUint8(written++, high | half);
    high = high === 0 ? half << 4 : 0;
  }
  out.setUint8(written, high);
  return written + 1;
}
