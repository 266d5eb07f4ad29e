import { copyInto } from './engine/bytes';

/** Whoever takes the output hashes or converts each chunk in one go, while other requests wait. */
const OUTPUT_CHUNK_BYTES = 128 * 1024;

export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Fills buffers from streams of records in turn, and supplies each one's last separator if it is missing. */
export class RecordReader {
  atEnd = false;
  bytesRead = 0;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private unread: Uint8Array = new Uint8Array(0);

  constructor(sources: readonly ByteSource[], separator: number) {
    this.chunks = this.terminated(sources, separator);
  }

  /** Reads into the room after `bytes` in their buffer, until it is full or the input ends. Gives the longer view. */
  async fill(bytes: Uint8Array): Promise<Uint8Array> {
    const room = new Uint8Array(bytes.buffer, bytes.byteOffset);
    let length = bytes.length;
    while (!this.atEnd) {
      const taken = this.unread.subarray(0, room.length - length);
      copyInto(room, length, taken);
      length += taken.length;
      this.unread = this.unread.subarray(taken.length);
      if (this.unread.length > 0) break;
      const next = await this.chunks.next();
      if (next.done) this.atEnd = true;
      else this.unread = next.value;
    }
    return room.subarray(0, length);
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private async *terminated(sources: readonly ByteSource[], separator: number): AsyncGenerator<Uint8Array> {
    for (const source of sources) {
      let last = separator;
      for await (const chunk of source) {
        last = chunk.at(-1) ?? last;
        this.bytesRead += chunk.length;
        yield chunk;
      }
      if (last !== separator) yield Uint8Array.of(separator);
    }
  }
}

/** The bytes in chunks of their own, which outlive a buffer that is reused. */
export function* copies(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += OUTPUT_CHUNK_BYTES) {
    const chunk = Buffer.allocUnsafe(Math.min(OUTPUT_CHUNK_BYTES, bytes.length - at));
    copyInto(chunk, 0, bytes.subarray(at, at + chunk.length));
    yield chunk;
  }
}

/** The length of the whole records at the head of `bytes`. */
export function wholeRecordsLength(bytes: Uint8Array, separator: number): number {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).lastIndexOf(separator) + 1;
}
