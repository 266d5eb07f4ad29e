import { CommandError } from '../errors';
import type { Window } from './engine/merge-windows';
import { type ByteSource, RecordReader, wholeRecordsLength } from './record-reader';
import type { Workspace } from './workspace';

const MIN_WINDOW_BYTES = 4 * 1024;
const MAX_WINDOW_BYTES = 512 * 1024;
/** The windows of a merge together get this share of the memory, unless long records make them grow. */
const WINDOWS_SHARE = 1 / 8;

/** Keeps a window filled on each input of a merge. Their sizes are powers of two, so that buffers can be reused. */
export class Windows {
  private readonly inputs: readonly { readonly reader: RecordReader; bytes: Uint8Array }[];
  private readonly size: number;

  constructor(
    sources: readonly ByteSource[],
    private readonly workspace: Workspace,
  ) {
    const { ordering, limits } = workspace.job;
    const share = 2 ** Math.floor(Math.log2((limits.memoryBytes * WINDOWS_SHARE) / sources.length));
    this.size = Math.min(Math.max(share, MIN_WINDOW_BYTES), MAX_WINDOW_BYTES);
    this.inputs = sources.map((source) => ({
      reader: new RecordReader([source], ordering.recordSeparator),
      bytes: new Uint8Array(0),
    }));
  }

  /** Drops what the last step used of each window, and tops it up. Each then holds a whole record, or is the last. */
  async refill(used: readonly number[]): Promise<Window[]> {
    let room = this.workspace.job.limits.memoryBytes;
    for (const [index, input] of this.inputs.entries()) {
      await this.workspace.job.pause();
      input.bytes = await this.topUp(input.reader, input.bytes.subarray(used[index] ?? 0), room);
      room -= Math.max(0, input.bytes.buffer.byteLength - this.size);
    }
    return this.inputs.map(({ reader, bytes }) => ({ bytes, isLast: reader.atEnd }));
  }

  async close(): Promise<void> {
    await Promise.all(this.inputs.map(({ reader }) => reader.close()));
  }

  private async topUp(reader: RecordReader, rest: Uint8Array, room: number): Promise<Uint8Array> {
    const { ordering, limits } = this.workspace.job;
    let bytes = rest;
    for (let capacity = this.size; !reader.atEnd; capacity *= 2) {
      if (bytes.length >= this.size / 2 && wholeRecordsLength(bytes, ordering.recordSeparator) > 0) break;
      if (capacity > Math.max(room, this.size)) {
        throw new CommandError(
          `records are too long for the limit of ${limits.memoryBytes} bytes (limits.sortMemoryBytes)`,
        );
      }
      if (bytes.length < capacity) bytes = await reader.fill(this.workspace.resize(bytes, capacity));
    }
    return bytes;
  }
}
