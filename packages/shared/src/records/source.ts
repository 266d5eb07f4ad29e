/** Bytes that never change, and can be read any number of times from any offset. */
export interface ByteSource {
  readonly size: number;
  /** All of the bytes, when they are in memory. */
  readonly bytes?: Buffer;
  /** The bytes from `start` up to but not including `end`. */
  read(start: number, end: number): AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** A derived source up to this size is kept in memory rather than made again. */
const KEPT_BYTES = 1 << 20;

export function sourceOf(bytes: Buffer): ByteSource {
  return { size: bytes.length, bytes, read: (start, end) => (start < end ? [bytes.subarray(start, end)] : []) };
}

export function sliceOf(source: ByteSource, from: number, to: number): ByteSource {
  if (source.bytes) return sourceOf(source.bytes.subarray(from, to));
  return { size: to - from, read: (start, end) => (start < end ? source.read(from + start, from + end) : []) };
}

export async function readAll(source: ByteSource): Promise<Buffer> {
  if (source.bytes) return source.bytes;
  const chunks = [];
  for await (const chunk of source.read(0, source.size)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/**
 * A source for bytes that are worked out from others, and so can only be made from the start. `open` must give the same
 * bytes each time; it runs once here to measure them.
 */
export async function derivedSource(open: () => AsyncIterable<Buffer>): Promise<ByteSource> {
  let size = 0;
  const kept = [];
  for await (const chunk of open()) {
    size += chunk.length;
    if (size <= KEPT_BYTES) kept.push(chunk);
  }
  if (size <= KEPT_BYTES) return sourceOf(Buffer.concat(kept));
  return {
    size,
    async *read(start, end) {
      let offset = 0;
      for await (const chunk of open()) {
        if (offset + chunk.length > start) yield chunk.subarray(Math.max(start - offset, 0), end - offset);
        offset += chunk.length;
        if (offset >= end) return;
      }
    },
  };
}
