import { copyBytes, viewOf } from './bytes';
import { Cursor } from './cursor';
import { KeyEncoder } from './key-encoder';
import { Tournament } from './tournament';
import type { Ordering } from './types';

/** The next bytes of one sorted input. They start with a whole record, and may end in part of one. */
export interface Window {
  readonly bytes: Uint8Array;
  /** True when the input has nothing after these bytes. */
  readonly isLast: boolean;
}

export interface MergeTask {
  readonly ordering: Ordering;
  readonly windows: readonly Window[];
  /** Room for the output, at least as large as the windows together. */
  readonly into: Uint8Array;
  /** With `unique`, the last record that earlier steps gave. */
  readonly previous?: Uint8Array;
}

export interface MergeResult {
  /** Of the output. */
  readonly length: number;
  /** How many bytes of each window are done with. */
  readonly used: readonly number[];
  readonly previous?: Uint8Array;
}

/** One step of a merge, up to where an input needs more bytes. It keeps no state, so any thread can take it. */
export function mergeWindows({ ordering, windows, into, previous }: MergeTask): MergeResult {
  const encoder = new KeyEncoder(ordering);
  const open = (bytes: Uint8Array): Cursor => new Cursor(bytes, encoder, ordering.recordSeparator);
  const cursors = windows.map(({ bytes }) => open(bytes));
  const tournament = new Tournament(cursors);
  // Each window has a second cursor that stays behind on the record last taken from it.
  const trailers = ordering.unique ? windows.map(({ bytes }) => open(bytes)) : [];
  let lastTaken = previous && open(previous);
  const out = viewOf(into);
  let length = 0;
  let lastStart = 0;
  for (let cursor = cursors[tournament.winner]!; !cursor.done; cursor = cursors[tournament.winner]!) {
    if (!lastTaken || lastTaken.compare(cursor) !== 0) {
      lastStart = length;
      length = copyBytes(cursor.data, cursor.start, cursor.end, out, length);
      if (ordering.unique) {
        lastTaken = trailers[tournament.winner]!;
        lastTaken.moveTo(cursor.start, cursor.end);
      }
    }
    cursor.advance();
    if (cursor.done && !windows[tournament.winner]!.isLast) break;
    tournament.replay();
  }
  return {
    length,
    used: cursors.map(({ start }) => start),
    previous: ordering.unique && length > 0 ? into.slice(lastStart, length) : previous,
  };
}
