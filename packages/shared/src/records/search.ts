/** Finds the first matching record in a text that comes in pieces, and gives its number, counted from 0. */
export type RecordSearch = (pieces: AsyncIterable<string>) => Promise<number | undefined>;

export class RecordTooLongError extends Error {
  constructor(readonly limit: number) {
    super(`A record is longer than ${limit} characters.`);
  }
}

/** Whole records are gathered to about this many characters before they are tested. */
const BATCH_LENGTH = 1 << 16;

export function countNewlines(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Lower case alone would spell a sigma by its place in the word. */
const foldCase = (text: string): string => text.toLowerCase().replaceAll('ς', 'σ');

/** Looks for a string. Records may be of any length, since only the string's length is carried between pieces. */
export function literalSearch(string: string, ignoreCase: boolean): RecordSearch {
  const fold = ignoreCase ? foldCase : (text: string): string => text;
  const wanted = fold(string);
  return async (pieces) => {
    if (wanted.includes('\n')) return undefined;
    let record = 0;
    let carried = '';
    for await (const piece of pieces) {
      const text = carried + fold(piece);
      const at = text.indexOf(wanted);
      if (at !== -1) return record + countNewlines(text, at);
      record += countNewlines(text);
      carried = text.slice(Math.max(text.lastIndexOf('\n') + 1, text.length - wanted.length));
    }
    return undefined;
  };
}

/** Batches of whole records, joined by newlines, with none at the end. */
async function* batches(pieces: AsyncIterable<string>, maxRecordLength: number): AsyncGenerator<string> {
  let whole = '';
  let partial = '';
  for await (const piece of pieces) {
    const end = piece.lastIndexOf('\n') + 1;
    if (partial.length + (end === 0 ? piece.length : piece.indexOf('\n')) > maxRecordLength) {
      if (whole) yield whole.slice(0, -1);
      throw new RecordTooLongError(maxRecordLength);
    }
    if (end > 0) whole += partial + piece.slice(0, end);
    partial = end > 0 ? piece.slice(end) : partial + piece;
    if (whole.length >= BATCH_LENGTH) {
      yield whole.slice(0, -1);
      whole = '';
    }
  }
  if (whole || partial) yield partial ? whole + partial : whole.slice(0, -1);
}

/**
 * Looks for a pattern, which needs each record whole. `findInBatch` is given records joined by newlines, and answers
 * with the index of the first that matches, or -1; it is free to do that on another thread.
 */
export function patternSearch(findInBatch: (batch: string) => Promise<number>, maxRecordLength: number): RecordSearch {
  return async (pieces) => {
    let record = 0;
    for await (const batch of batches(pieces, maxRecordLength)) {
      const index = await findInBatch(batch);
      if (index !== -1) return record + index;
      record += countNewlines(batch) + 1;
    }
    return undefined;
  };
}
