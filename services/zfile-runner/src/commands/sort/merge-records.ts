import type { MergeResult, Window } from './engine/merge-windows';
import type { OwnedBytes } from './engine/types';
import { type SortJob, startTask } from './job';
import { type ByteSource, RecordReader, recordsTooLong, wholeRecordsLength, withCapacity } from './record-reader';

const MIN_WINDOW_BYTES = 4 * 1024;
const MAX_WINDOW_BYTES = 1024 * 1024;
/** The windows of a merge together get this share of the memory, unless long records make them grow. */
const WINDOWS_SHARE = 1 / 8;

/** Keeps a window on each input filled. */
class Windows {
  private readonly readers: readonly RecordReader[];
  private readonly size: number;

  constructor(
    sources: readonly ByteSource[],
    private readonly job: SortJob,
  ) {
    this.readers = sources.map((source) => new RecordReader([source], job.ordering.recordSeparator));
    const share = Math.floor((job.limits.memoryBytes * WINDOWS_SHARE) / sources.length);
    this.size = Math.min(Math.max(share, MIN_WINDOW_BYTES), MAX_WINDOW_BYTES);
  }

  /** Tops up what the last step left. Each window then holds a whole record, unless its input is used up. */
  async refill(rests: readonly OwnedBytes[]): Promise<Window[]> {
    const windows: Window[] = [];
    let room = this.job.limits.memoryBytes;
    for (const [index, reader] of this.readers.entries()) {
      const bytes = await this.topUp(reader, rests[index] ?? new Uint8Array(0), room);
      windows.push({ bytes, isLast: reader.atEnd });
      room -= Math.max(0, bytes.buffer.byteLength - this.size);
    }
    return windows;
  }

  async close(): Promise<void> {
    await Promise.all(this.readers.map((reader) => reader.close()));
  }

  private async topUp(reader: RecordReader, rest: OwnedBytes, room: number): Promise<OwnedBytes> {
    let bytes = rest;
    if (!reader.atEnd && bytes.length < this.size / 2) bytes = await reader.fill(this.atHead(bytes));
    while (!reader.atEnd && wholeRecordsLength(bytes, this.job.ordering.recordSeparator) === 0) {
      if (bytes.length >= room) throw recordsTooLong(this.job.limits.memoryBytes);
      bytes = await reader.fill(withCapacity(bytes, Math.min(2 * bytes.length, room)));
    }
    return bytes;
  }

  /** Moves bytes to the head of a buffer of the usual size: their own, if it is one. */
  private atHead(bytes: OwnedBytes): OwnedBytes {
    if (bytes.buffer.byteLength !== this.size) return withCapacity(bytes, this.size);
    const whole = new Uint8Array(bytes.buffer);
    return whole.copyWithin(0, bytes.byteOffset, bytes.byteOffset + bytes.length).subarray(0, bytes.length);
  }
}

/** Merges sorted inputs as a stream. Among equal keys, an earlier input comes first. */
export async function* mergeRecords(sources: readonly ByteSource[], job: SortJob): AsyncGenerator<Uint8Array> {
  const inputs = new Windows(sources, job);
  let step: MergeResult = { merged: new Uint8Array(0), rests: [] };
  try {
    for (let finished = false; !finished;) {
      const windows = await inputs.refill(step.rests);
      finished = windows.every(({ isLast }) => isLast);
      const size = windows.reduce((sum, { bytes }) => sum + bytes.length, 0);
      const next = startTask(job, 'mergeWindows', { ordering: job.ordering, windows, previous: step.previous }, size);
      // The last step's output is written while a thread takes this step.
      yield step.merged;
      step = await next;
    }
    yield step.merged;
  } finally {
    await inputs.close();
  }
}
