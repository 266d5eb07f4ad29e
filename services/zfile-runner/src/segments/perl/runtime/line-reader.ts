import type { Meter } from './meter';
import type { Run } from './requests';
import { copySlice } from './text';

export class LineReader {
  private chunk = '';
  private offset = 0;
  private ended = false;

  constructor(
    private readonly from: 'stdin' | 'file',
    private readonly meter: Meter,
  ) {}

  /** The next line with its newline, or undefined at the end. */
  *next(): Run<string | undefined> {
    const parts: string[] = [];
    while (!this.ended) {
      const newline = this.chunk.indexOf('\n', this.offset);
      const end = newline < 0 ? this.chunk.length : newline + 1;
      this.meter.hold(end - this.offset);
      parts.push(copySlice(this.chunk, this.offset, end));
      this.offset = end;
      if (newline >= 0) break;
      const chunk = yield { kind: 'read', from: this.from };
      this.ended = chunk === undefined;
      this.chunk = chunk ?? '';
      this.offset = 0;
    }
    return parts.join('') || undefined;
  }
}
