import { endianness } from 'node:os';
import { commonPrefix, compareBytes, leadingWord } from './bytes';

// An entry is 64 bits: the next five bytes of a key, how many of them exist, and the key's number.
const DIGIT_BYTES = 5;
const NUMBER_BITS = 21;
const NUMBER_MASK = 2 ** NUMBER_BITS - 1;
const LENGTH_MASK = 0b111;
const [LOW, HIGH] = endianness() === 'LE' ? [0, 1] : [1, 0];

const INSERTION_SORT_MAX = 12;
/** Shared prefixes are passed in steps, so that one odd key cannot make the others be read again and again. */
const PREFIX_STEP = 64;

/** Key `n` is at [starts[n], starts[n + 1] - gap). There are at most 2 ** 21 keys. */
export interface KeyTable {
  readonly view: DataView;
  readonly starts: Uint32Array;
  readonly gap: number;
  readonly count: number;
}

/**
 * A stable most-significant-digit sort with digits of five bytes. Each pass packs digits and key numbers into 64-bit
 * entries and sorts those natively, without touching the keys; only entries that tie go on to their next digit.
 */
export class KeySort {
  private readonly entries: BigUint64Array;
  private readonly halves: Uint32Array;

  constructor(private readonly keys: KeyTable) {
    this.entries = new BigUint64Array(keys.count);
    this.halves = new Uint32Array(this.entries.buffer);
    for (let rank = 0; rank < keys.count; rank++) this.halves[2 * rank + LOW] = rank;
    const ties = [{ from: 0, to: keys.count, depth: 0 }];
    for (let tie = ties.pop(); tie; tie = ties.pop()) {
      const { from, to } = tie;
      const depth = this.skipSharedPrefix(from, to, tie.depth);
      this.sortByDigit(from, to, depth);
      for (let first = from, last; first < to; first = last) {
        last = this.tieEnd(first, to);
        if (last - first === 1 || this.endsInDigit(first)) continue;
        if (last - first <= INSERTION_SORT_MAX) this.insertionSort(first, last, depth + DIGIT_BYTES);
        else ties.push({ from: first, to: last, depth: depth + DIGIT_BYTES });
      }
    }
  }

  /** The number of the key that has this place in the order. */
  keyAt(rank: number): number {
    return this.halves[2 * rank + LOW]! & NUMBER_MASK;
  }

  /** Compares two keys from `depth` bytes in. */
  compare(a: number, b: number, depth = 0): number {
    const { view, starts } = this.keys;
    return compareBytes(view, starts[a]! + depth, this.end(a), view, starts[b]! + depth, this.end(b));
  }

  private end(key: number): number {
    return this.keys.starts[key + 1]! - this.keys.gap;
  }

  private skipSharedPrefix(from: number, to: number, knownDepth: number): number {
    const { view, starts } = this.keys;
    const modelStart = starts[this.keyAt(from)]!;
    for (let depth = knownDepth; ; depth += PREFIX_STEP) {
      let shared = PREFIX_STEP;
      for (let rank = from; rank < to && shared > 0; rank++) {
        const key = this.keyAt(rank);
        const start = starts[key]! + depth;
        shared = commonPrefix(view, modelStart + depth, view, start, Math.min(shared, this.end(key) - start));
      }
      if (shared < PREFIX_STEP) return depth + shared;
    }
  }

  private sortByDigit(from: number, to: number, depth: number): void {
    const { view, starts } = this.keys;
    let inOrder = true;
    for (let rank = from; rank < to; rank++) {
      const key = this.keyAt(rank);
      const start = starts[key]! + depth;
      const end = this.end(key);
      const length = Math.min(end - start, DIGIT_BYTES);
      const fifth = length === DIGIT_BYTES ? view.getUint8(start + 4) : 0;
      this.halves[2 * rank + HIGH] = leadingWord(view, start, end);
      this.halves[2 * rank + LOW] = (fifth << 24) | (length << NUMBER_BITS) | key;
      inOrder &&= rank === from || this.compareDigits(rank - 1, rank) <= 0;
    }
    if (!inOrder) this.entries.subarray(from, to).sort();
  }

  private compareDigits(a: number, b: number): number {
    const { halves } = this;
    return (
      halves[2 * a + HIGH]! - halves[2 * b + HIGH]! ||
      (halves[2 * a + LOW]! >>> NUMBER_BITS) - (halves[2 * b + LOW]! >>> NUMBER_BITS)
    );
  }

  private tieEnd(first: number, to: number): number {
    let last = first + 1;
    while (last < to && this.compareDigits(first, last) === 0) last++;
    return last;
  }

  private endsInDigit(rank: number): boolean {
    return ((this.halves[2 * rank + LOW]! >>> NUMBER_BITS) & LENGTH_MASK) < DIGIT_BYTES;
  }

  private insertionSort(from: number, to: number, depth: number): void {
    for (let next = from + 1; next < to; next++) {
      const key = this.keyAt(next);
      let rank = next;
      for (; rank > from && this.compare(this.keyAt(rank - 1), key, depth) > 0; rank--) {
        this.halves[2 * rank + LOW] = this.keyAt(rank - 1);
      }
      this.halves[2 * rank + LOW] = key;
    }
  }
}
