import { compareBytes, findByte, leadingWord, viewOf } from './bytes';
import { KeyBuffer, type KeyEncoder } from './key-encoder';

/** Walks the records of a buffer, holding the key of the current one. */
export class Cursor {
  readonly data: DataView;
  /** The current record is at [start, end), separator included. */
  start = 0;
  end = 0;
  done = false;
  private readonly size: number;
  private readonly encoded = new KeyBuffer();
  private key: DataView;
  private keyStart = 0;
  private keyEnd = 0;
  /** The key's first four bytes, which settle most comparisons. */
  private word = 0;

  constructor(
    bytes: Uint8Array,
    private readonly encoder: KeyEncoder,
    private readonly separator: number,
  ) {
    this.data = this.key = viewOf(bytes);
    this.size = bytes.length;
    this.advance();
  }

  /** Moves to the next record, or becomes done if no whole one is left. */
  advance(): void {
    this.start = this.end;
    const textEnd = findByte(this.data, this.separator, this.start, this.size);
    this.done = textEnd === this.size;
    if (!this.done) this.moveTo(this.start, textEnd + 1);
  }

  moveTo(start: number, end: number): void {
    this.start = start;
    this.end = end;
    if (this.encoder.isIdentity) {
      this.keyStart = start;
      this.keyEnd = end - 1;
    } else {
      this.encoded.length = 0;
      this.encoder.append(this.data, start, end - 1, this.encoded);
      this.key = this.encoded.view;
      this.keyEnd = this.encoded.length;
    }
    this.word = leadingWord(this.key, this.keyStart, this.keyEnd) | 0;
  }

  compare(other: Cursor): number {
    if (this.word !== other.word) return this.word >>> 0 < other.word >>> 0 ? -1 : 1;
    return compareBytes(this.key, this.keyStart, this.keyEnd, other.key, other.keyStart, other.keyEnd);
  }
}
