const pairTables = new WeakMap<Uint8Array, Uint16Array>();

/** Below this length, the word loop's set-up costs more than it saves. */
const WORD_LOOP_THRESHOLD = 512;

/** The table applied to both halves of every 16-bit value, which holds whatever the machine's byte order. */
function pairTable(table: Uint8Array): Uint16Array {
  let pairs = pairTables.get(table);
  if (!pairs) {
    pairs = new Uint16Array(0x10000);
    for (let pair = 0; pair < pairs.length; pair++) pairs[pair] = (table[pair >>> 8]! << 8) | table[pair & 0xff]!;
    pairTables.set(table, pairs);
  }
  return pairs;
}

/** Four words a turn, which runs half as fast again as one. The length must be a multiple of four. */
function translateWords(from: Uint32Array, to: Uint32Array, pairs: Uint16Array): void {
  const { length } = from;
  for (let index = 0; index < length; index += 4) {
    const a = from[index]!;
    const b = from[index + 1]!;
    const c = from[index + 2]!;
    const d = from[index + 3]!;
    to[index] = pairs[a & 0xffff]! | (pairs[a >>> 16]! << 16);
    to[index + 1] = pairs[b & 0xffff]! | (pairs[b >>> 16]! << 16);
    to[index + 2] = pairs[c & 0xffff]! | (pairs[c >>> 16]! << 16);
    to[index + 3] = pairs[d & 0xffff]! | (pairs[d >>> 16]! << 16);
  }
}

/**
 * Returns a copy of `bytes` with each byte replaced by its entry in the 256-byte `table`.
 * A wider form of the table is cached by identity, so reuse tables and do not change them.
 */
export function translateBytes(bytes: Uint8Array, table: Uint8Array): Buffer {
  // Buffer.allocUnsafe aligns to 8 bytes, so the result can always be viewed as words.
  const result = Buffer.allocUnsafe(bytes.length);
  let done = 0;
  if (bytes.length >= WORD_LOOP_THRESHOLD) {
    const to = new Uint32Array(result.buffer, result.byteOffset, (bytes.length >>> 4) * 4);
    const aligned = bytes.byteOffset % 4 === 0;
    if (!aligned) result.set(bytes);
    translateWords(aligned ? new Uint32Array(bytes.buffer, bytes.byteOffset, to.length) : to, to, pairTable(table));
    done = to.byteLength;
  }
  for (let index = done; index < bytes.length; index++) result[index] = table[bytes[index]!]!;
  return result;
}
