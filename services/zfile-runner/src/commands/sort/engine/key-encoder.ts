import { foldCase, isAlphanumeric, isDictionary, isPrintable } from './byte-classes';
import { copyBytes } from './bytes';
import { Fields } from './fields';
import { encodeNumber, invertBytes, NUMBER_OVERHEAD } from './number-key';
import type { Key, Ordering } from './types';

/** Bounds what many overlapping keys can make of long records. */
const MAX_KEY_BYTES = 128 * 2 ** 20;

const IGNORED = -1;
const TEXT_END = 0;
const ESCAPE = 1;

const COMPARED: Record<Key['compares'], (byte: number) => boolean> = {
  all: () => true,
  printable: isPrintable,
  dictionary: isDictionary,
  alphanumeric: isAlphanumeric,
};

/** Where an encoder appends keys. The encoder replaces `view` when it needs more room. */
export class KeyBuffer {
  view: DataView = new DataView(new ArrayBuffer(0));
  length = 0;
}

/** Turns all the keys of a record into one string of bytes whose plain byte order is the order asked for. */
export class KeyEncoder {
  /** True when a record already is its own key, and needs no encoding. */
  readonly isIdentity: boolean;
  private readonly fields: Fields;
  private readonly keys: readonly { readonly key: Key; readonly weights: Int16Array }[];
  private allocated = 0;

  constructor({ keys, fieldSeparator }: Ordering) {
    this.isIdentity = keys.every(isWholeRecord);
    this.fields = new Fields(fieldSeparator);
    this.keys = keys.map((key) => ({ key, weights: weightsOf(key) }));
  }

  /** Appends the key of the record at [start, end). Throws RangeError when the keys outgrow their memory. */
  append(data: DataView, start: number, end: number, out: KeyBuffer): void {
    for (const { key, weights } of this.keys) {
      const from = this.fields.keyStart(data, start, end, key.start);
      const to = Math.max(from, this.fields.keyEnd(data, start, end, key.end));
      const offset = out.length;
      this.reserve(out, offset + 2 * (to - from) + NUMBER_OVERHEAD);
      out.length = key.numeric
        ? encodeNumber(data, from, to, out.view, offset)
        : encodeText(data, from, to, weights, out.view, offset);
      // No encoded key is a prefix of another, so inverting the bytes reverses the order.
      if (key.reverse) invertBytes(out.view, offset, out.length);
    }
  }

  private reserve(out: KeyBuffer, needed: number): void {
    const capacity = out.view.byteLength;
    if (needed <= capacity) return;
    const size = Math.max(needed, 2 * capacity);
    this.allocated += size - capacity;
    if (this.allocated > MAX_KEY_BYTES) throw new RangeError(`the keys need more than ${MAX_KEY_BYTES} bytes`);
    const larger = new DataView(new ArrayBuffer(size));
    copyBytes(out.view, 0, out.length, larger, 0);
    out.view = larger;
  }
}

function isWholeRecord({ start, end, compares, foldCase, numeric, reverse }: Key): boolean {
  const fromFirstByte = start.field === 1 && start.character === 1 && !start.skipBlanks && !start.skipSymbols;
  return fromFirstByte && !end && compares === 'all' && !foldCase && !numeric && !reverse;
}

/** What each byte counts as in a comparison. */
function weightsOf(key: Key): Int16Array {
  return new Int16Array(256).map((_, byte) => {
    if (!COMPARED[key.compares](byte)) return IGNORED;
    return key.foldCase ? foldCase(byte) : byte;
  });
}

/** The two lowest bytes are escaped, which leaves zero free to end the text and sort before any more of it. */
function encodeText(
  data: DataView,
  start: number,
  end: number,
  weights: Int16Array,
  out: DataView,
  offset: number,
): number {
  let written = offset;
  for (let at = start; at < end; at++) {
    const weight = weights[data.getUint8(at)]!;
    if (weight === IGNORED) continue;
    if (weight <= ESCAPE) out.setUint8(written++, ESCAPE);
    out.setUint8(written++, weight);
  }
  out.setUint8(written, TEXT_END);
  return written + 1;
}
