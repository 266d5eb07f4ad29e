import { copyBytes, copyInto, findByte, viewOf } from './bytes';
import { KeyBuffer, KeyEncoder } from './key-encoder';
import { KeySort, type KeyTable } from './key-sort';
import { mergeWindows } from './merge-windows';
import type { Ordering } from './types';

// Very short records or very many keys would need tables far larger than the block, so it is sorted in pieces.
const PIECE_RECORDS = 2 ** 19;
const PIECE_KEY_BYTES = 24 * 2 ** 20;

const PREFETCH_RECORDS = 64;
/** Written only so that the compiler keeps the reads of `prefetch`. */
const prefetched = new Uint8Array(1);

export interface BlockTask {
  readonly ordering: Ordering;
  /** One or more records, each with its separator. */
  readonly block: Uint8Array;
}

interface Piece {
  /** Record `n` is at [records[n], records[n + 1]), separator included. */
  readonly records: Uint32Array;
  readonly keys: KeyTable;
}

/** Kept from one block to the next, since touching fresh memory costs more than copying does. */
let scratch = new Uint8Array(0);

/** Sorts a block in place. Gives its new length, which is less if `unique` dropped records. */
export function sortBlock({ ordering, block }: BlockTask): number {
  if (scratch.length < block.length) scratch = new Uint8Array(block.buffer.byteLength);
  const data = viewOf(block);
  const pieces: Uint8Array[] = [];
  for (let start = 0; start < block.length;) {
    const piece = indexPiece(data, start, ordering);
    const length = sortPiece(data, piece, ordering.unique, viewOf(scratch.subarray(start)));
    pieces.push(scratch.subarray(start, start + length));
    start = piece.records[piece.keys.count]!;
  }
  if (pieces.length > 1) {
    return mergeWindows({ ordering, windows: pieces.map((bytes) => ({ bytes, isLast: true })), into: block }).length;
  }
  copyInto(block, 0, pieces[0]!);
  return pieces[0]!.length;
}

function indexPiece(data: DataView, from: number, ordering: Ordering): Piece {
  const size = data.byteLength;
  const encoder = new KeyEncoder(ordering);
  const encoded = new KeyBuffer();
  const records = new Uint32Array(Math.min(PIECE_RECORDS, size - from) + 1);
  const keyStarts = encoder.isIdentity ? records : new Uint32Array(records.length);
  let count = 0;
  records[0] = from;
  for (let start = from; start < size && count < PIECE_RECORDS && encoded.length < PIECE_KEY_BYTES;) {
    const end = findByte(data, ordering.recordSeparator, start, size);
    count++;
    if (!encoder.isIdentity) {
      encoder.append(data, start, end, encoded);
      keyStarts[count] = encoded.length;
    }
    start = records[count] = end + 1;
  }
  const [view, gap] = encoder.isIdentity ? [data, 1] : [encoded.view, 0];
  return { records, keys: { view, starts: keyStarts, gap, count } };
}

/** Touches the next records in a loop so short that their cache misses overlap, which halves the time to copy them. */
function prefetch(data: DataView, records: Uint32Array, order: KeySort, from: number, count: number): void {
  for (let rank = from, to = Math.min(from + PREFETCH_RECORDS, count); rank < to; rank++) {
    const record = order.keyAt(rank);
    prefetched[0] = data.getUint8(records[record]!) ^ data.getUint8(records[record + 1]! - 1);
  }
}

function sortPiece(data: DataView, { records, keys }: Piece, unique: boolean, out: DataView): number {
  const order = new KeySort(keys);
  let length = 0;
  for (let rank = 0; rank < keys.count; rank++) {
    if (rank % PREFETCH_RECORDS === 0) prefetch(data, records, order, rank, keys.count);
    const record = order.keyAt(rank);
    if (unique && rank > 0 && order.compare(order.keyAt(rank - 1), record) === 0) continue;
    length = copyBytes(data, records[record]!, records[record + 1]!, out, length);
  }
  return length;
}
