// Records are short, and a call into Buffer costs more than these loops do: they take four bytes a step.

/** From this length on, the native copy repays its set-up. */
const NATIVE_COPY_BYTES = 512;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Like `to.set(from, offset)`, which goes a byte at a time when a buffer is shared and the two are not aligned alike. */
export function copyInto(to: Uint8Array, offset: number, from: Uint8Array): void {
  Buffer.from(from.buffer, from.byteOffset, from.length).copy(to, offset);
}

/** The offset of the first `byte` in [from, end), or `end`. */
export function findByte(view: DataView, byte: number, from: number, end: number): number {
  const repeated = Math.imul(byte, 0x01010101);
  let at = from;
  for (; at + 4 <= end; at += 4) {
    const difference = view.getInt32(at, true) ^ repeated;
    const hasZeroByte = (difference - 0x01010101) & ~difference & 0x80808080;
    if (hasZeroByte !== 0) break;
  }
  while (at < end && view.getUint8(at) !== byte) at++;
  return at;
}

/** Copies [start, end) of `from`, and returns the offset after the copy. */
export function copyBytes(from: DataView, start: number, end: number, to: DataView, offset: number): number {
  const length = end - start;
  if (length >= NATIVE_COPY_BYTES) {
    copyInto(
      new Uint8Array(to.buffer),
      to.byteOffset + offset,
      new Uint8Array(from.buffer, from.byteOffset + start, length),
    );
    return offset + length;
  }
  let done = 0;
  for (; done + 4 <= length; done += 4) to.setInt32(offset + done, from.getInt32(start + done, true), true);
  for (; done < length; done++) to.setUint8(offset + done, from.getUint8(start + done));
  return offset + length;
}

/** How many leading bytes agree, up to `limit`. */
export function commonPrefix(a: DataView, aStart: number, b: DataView, bStart: number, limit: number): number {
  let length = 0;
  while (length + 4 <= limit && a.getInt32(aStart + length, true) === b.getInt32(bStart + length, true)) length += 4;
  while (length < limit && a.getUint8(aStart + length) === b.getUint8(bStart + length)) length++;
  return length;
}

/** Byte order, in which a prefix comes first. */
export function compareBytes(
  a: DataView,
  aStart: number,
  aEnd: number,
  b: DataView,
  bStart: number,
  bEnd: number,
): number {
  const shorter = Math.min(aEnd - aStart, bEnd - bStart);
  const same = commonPrefix(a, aStart, b, bStart, shorter);
  return same < shorter ? a.getUint8(aStart + same) - b.getUint8(bStart + same) : aEnd - aStart - (bEnd - bStart);
}

/** The first four bytes of [start, end) as a number that orders as they do. Missing bytes are zero. */
export function leadingWord(view: DataView, start: number, end: number): number {
  if (start + 4 <= end) return view.getUint32(start);
  let word = 0;
  for (let at = start; at < start + 4; at++) word = (word << 8) | (at < end ? view.getUint8(at) : 0);
  return word >>> 0;
}
