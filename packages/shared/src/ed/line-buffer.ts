import { EdError } from './error';

const NEWLINE = 0x0a;

function countLines(bytes: Buffer, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (bytes[at] === NEWLINE) count++;
  return count;
}

/**
 * The lines being edited, numbered from 1. They stay UTF-8 bytes, so a line costs no more than its length, and lie on
 * both sides of a gap at the last change, so a script that works in one direction, as `diff -e` does, takes linear time.
 */
export class LineBuffer {
  current: number;
  last: number;
  /** Every line in here has its newline. */
  private bytes: Buffer;
  private gapStart: number;
  private gapEnd: number;
  private linesBeforeGap: number;
  /** A text without a last newline stays so for as long as its last line stays last. */
  private unterminated: boolean;

  constructor(
    text: Buffer,
    readonly maxBytes: number,
  ) {
    this.unterminated = text.length > 0 && text.at(-1) !== NEWLINE;
    this.bytes = Buffer.concat([text, Buffer.from(this.unterminated ? '\n' : '')]);
    this.gapStart = this.gapEnd = this.bytes.length;
    this.current = this.last = this.linesBeforeGap = countLines(this.bytes, 0, this.gapStart);
  }

  line(number: number): string {
    this.moveGap(number - 1);
    return this.bytes.toString('utf8', this.gapEnd, this.endOfLinesAfterGap(1) - 1);
  }

  /** Puts `lines`, each with its newline, in place of the `count` lines that follow line `number`. */
  splice(number: number, count: number, lines: string): void {
    if (number + count === this.last && (count > 0 || lines !== '')) this.unterminated = false;
    this.replace(number, count, lines);
  }

  /** Changes one line's text, which may split it. */
  rewrite(number: number, text: string): void {
    this.replace(number - 1, 1, `${text}\n`);
  }

  toBytes(): Buffer {
    const moved = this.bytes.copy(this.bytes, this.gapStart, this.gapEnd);
    [this.gapStart, this.gapEnd, this.linesBeforeGap] = [this.gapStart + moved, this.bytes.length, this.last];
    return this.bytes.subarray(0, this.gapStart - Number(this.unterminated));
  }

  private replace(number: number, count: number, lines: string): void {
    this.moveGap(number);
    this.gapEnd = this.endOfLinesAfterGap(count);
    this.makeRoom(Buffer.byteLength(lines));
    const start = this.gapStart;
    this.gapStart += this.bytes.write(lines, start, this.gapEnd - start);
    const added = countLines(this.bytes, start, this.gapStart);
    this.linesBeforeGap += added;
    this.last += added - count;
    this.current = added > 0 ? number + added : Math.min(number + Math.sign(count), this.last);
  }

  private endOfLinesAfterGap(count: number): number {
    const { bytes } = this;
    let at = this.gapEnd;
    while (count > 0) if (bytes[at++] === NEWLINE) count--;
    return at;
  }

  private startOfLinesBeforeGap(count: number): number {
    const { bytes } = this;
    let at = this.gapStart;
    while (count > 0) if (--at === 0 || bytes[at - 1] === NEWLINE) count--;
    return at;
  }

  /** Puts the gap after line `number`. */
  private moveGap(number: number): void {
    const { bytes, gapStart, gapEnd } = this;
    const lines = number - this.linesBeforeGap;
    const shift = lines > 0 ? this.endOfLinesAfterGap(lines) - gapEnd : this.startOfLinesBeforeGap(-lines) - gapStart;
    if (shift > 0) bytes.copyWithin(gapStart, gapEnd, gapEnd + shift);
    else bytes.copyWithin(gapEnd + shift, gapStart + shift, gapStart);
    this.gapStart += shift;
    this.gapEnd += shift;
    this.linesBeforeGap = number;
  }

  private makeRoom(wanted: number): void {
    const { bytes, gapStart, gapEnd } = this;
    if (wanted <= gapEnd - gapStart) return;
    const bytesAfter = bytes.length - gapEnd;
    const needed = gapStart + wanted + bytesAfter;
    const allowed = this.maxBytes + Number(this.unterminated);
    if (needed > allowed) throw new EdError(`the result is longer than ${this.maxBytes} bytes`);
    this.bytes = Buffer.alloc(Math.min(Math.ceil(needed * 1.25), allowed));
    this.gapEnd = this.bytes.length - bytesAfter;
    bytes.copy(this.bytes, 0, 0, gapStart);
    bytes.copy(this.bytes, this.gapEnd, gapEnd);
  }
}
