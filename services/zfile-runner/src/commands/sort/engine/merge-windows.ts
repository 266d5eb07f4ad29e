import { copyBytes, viewOf } from './bytes';
import { Cursor } from './cursor';
import { KeyEncoder } from './key-encoder';
import { Tournament } from './tournament';
import type { Ordering, OwnedBytes } from './types';

/** The next bytes of one sorted input. They start with a whole record, and may end in part of one. */
export interface Window {
  readonly bytes: OwnedBytes;
  /** True when the input has nothing after these bytes. */
  readonly isLast: boolean;
}

export interface MergeTask {
  readonly ordering: Ordering;
  readonly windows: readonly Window[];
  /** With `unique`, the last record that earlier steps gave. */
  readonly previous?: OwnedBytes;
}

export interface MergeResult {
  readonly merged: OwnedBytes;
  /** What is left of each window, in the buffer that it came in. */
  readonly rests: readonly OwnedBytes[];
  readonly previous?: OwnedBytes;
}

/** One step of a merge: goes on until a window runs out whose input has more. It keeps no state, so any thread can take it. */
export function mergeWindows({ ordering, windows, previous }: MergeTask): MergeResult {
  const encoder = new KeyEncoder(ordering);
  const open = (bytes: Uint8Array): Cursor => new Cursor(bytes, encoder, ordering.recordSeparator);
  const cursors = windows.map(({ bytes }) => open(bytes));
  const tournament = new Tournament(cursors);
  // Each window has a second cursor that stays behind on the record last taken from it.
  const trailers = ordering.unique ? windows.map(({ bytes }) => open(bytes)) : [];
  let lastTaken = previous && open(previous);
  const merged = new Uint8Array(windows.reduce((sum, { bytes }) => sum + bytes.length, 0));
  const out = viewOf(merged);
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
    merged: merged.subarray(0, length),
    rests: windows.map(({ bytes }, index) => bytes.subarray(cursors[index]!.start)),
    previous: ordering.unique && length > 0 ? merged.slice(lastStart, length) : previous,
  };
}
