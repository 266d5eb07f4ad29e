import { compareBytes, findByte, leadingWord, viewOf } from './bytes';
import { KeyBuffer, type KeyEncoder } from './key-encoder';

/** Walks the records of a buffer, holding the key of the current one. */
export class Cursor {
  readonly data: DataView;
  /** The current record is at [start, end), separator included. */
  start = 0;
  end = 0;
  done = false;
  /** The key's first six bytes as a number, which settles most comparisons. Infinity once done. */
  head = Infinity;
  private readonly size: number;
  private readonly encoded = new KeyBuffer();
  private key: DataView;
  private keyStart = 0;
  private keyEnd = 0;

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
    if (this.done) this.head = Infinity;
    else this.moveTo(this.start, textEnd + 1);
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
    const { key, keyStart, keyEnd } = this;
    this.head = leadingWord(key, keyStart, keyEnd) * 0x10000 + (leadingWord(key, keyStart + 4, keyEnd) >>> 16);
  }

  compare(other: Cursor): number {
    return compareBytes(this.key, this.keyStart, this.keyEnd, other.key, other.keyStart, other.keyEnd);
  }
}
