import { isBlank, isDictionary } from './byte-classes';
import { findByte } from './bytes';
import type { Position } from './types';

/** Finds key positions in the record at [start, end). A position past the record is its end. */
export class Fields {
  constructor(private readonly separator: number | undefined) {}

  keyStart(data: DataView, start: number, end: number, position: Position): number {
    return Math.min(this.firstCounted(data, start, end, position) + position.character - 1, end);
  }

  keyEnd(data: DataView, start: number, end: number, position: Position | undefined): number {
    if (!position) return end;
    if (position.character === 0) return this.fieldEnd(data, this.fieldStart(data, start, end, position.field), end);
    return Math.min(this.firstCounted(data, start, end, position) + position.character, end);
  }

  private firstCounted(data: DataView, start: number, end: number, position: Position): number {
    const { field, skipBlanks, skipSymbols } = position;
    let at = this.fieldStart(data, start, end, field);
    if (!skipBlanks && !skipSymbols) return at;
    for (; at < end; at++) {
      const byte = data.getUint8(at);
      const skipped = isBlank(byte) ? skipBlanks : skipSymbols && !isDictionary(byte);
      if (!skipped || byte === this.separator) break;
    }
    return at;
  }

  private fieldStart(data: DataView, start: number, end: number, field: number): number {
    const separatorLength = this.separator === undefined ? 0 : 1;
    let at = start;
    for (let passed = 1; passed < field && at < end; passed++) at = this.fieldEnd(data, at, end) + separatorLength;
    return Math.min(at, end);
  }

  /** Without a separator, a field is its leading blanks and the word that follows them. */
  private fieldEnd(data: DataView, start: number, end: number): number {
    if (this.separator !== undefined) return findByte(data, this.separator, start, end);
    let at = start;
    while (at < end && isBlank(data.getUint8(at))) at++;
    while (at < end && !isBlank(data.getUint8(at))) at++;
    return at;
  }
}
