import { MAX_BLOCK } from './attributes';

// Streams of bytes cut into records, and records joined into streams. Memory stays flat whatever the input.

const LENGTH_BYTES = 4;
const CHUNK_BYTES = 64 * 1024;
const NOTHING: Buffer = Buffer.alloc(0);

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;
/** Records come a chunk's worth at a time, since a promise for each would cost more than all the rest. */
export type Batches = AsyncIterable<Buffer[]>;

export class BrokenRecordError extends Error {}

const after = (rest: Buffer, chunk: Buffer): Buffer => (rest.length === 0 ? chunk : Buffer.concat([rest, chunk]));

/** Each subarray is an object, so a large chunk of short records is taken in pieces. */
async function* inPieces(chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) yield chunk.subarray(at, at + CHUNK_BYTES);
  }
}

/** A last line needs no newline. Of a line that no record could hold, just enough is kept to tell so. */
export async function* splitLines(chunks: Chunks, newline: number): Batches {
  let rest = NOTHING;
  for await (const chunk of inPieces(chunks)) {
    const bytes = after(rest, chunk);
    const lines = [];
    let start = 0;
    for (let end = bytes.indexOf(newline, rest.length); end >= 0; end = bytes.indexOf(newline, start)) {
      lines.push(bytes.subarray(start, end));
      start = end + 1;
    }
    rest = bytes.subarray(start, start + MAX_BLOCK + 1);
    yield lines;
  }
  if (rest.length > 0) yield [rest];
}

/** The last record may be shorter. */
export async function* splitEvery(chunks: Chunks, length: number): Batches {
  let rest = NOTHING;
  for await (const chunk of inPieces(chunks)) {
    const bytes = after(rest, chunk);
    const records = [];
    let start = 0;
    for (; start + length <= bytes.length; start += length) records.push(bytes.subarray(start, start + length));
    rest = bytes.subarray(start);
    yield records;
  }
  if (rest.length > 0) yield [rest];
}

/** Each record follows its length, big-endian. Throws `BrokenRecordError`. */
export async function* splitPrefixed(chunks: Chunks): Batches {
  let rest = NOTHING;
  for await (const chunk of inPieces(chunks)) {
    const bytes = after(rest, chunk);
    const records = [];
    let start = 0;
    while (start + LENGTH_BYTES <= bytes.length) {
      const length = bytes.readUInt32BE(start);
      if (length > MAX_BLOCK) throw new BrokenRecordError();
      const end = start + LENGTH_BYTES + length;
      if (end > bytes.length) break;
      records.push(bytes.subarray(start + LENGTH_BYTES, end));
      start = end;
    }
    rest = bytes.subarray(start);
    yield records;
  }
  if (rest.length > 0) throw new BrokenRecordError();
}

/** Up to `count` records from the one at the index `first`. */
export async function* sliced(batches: Batches, first: number, count: number): Batches {
  let seen = 0;
  for await (const records of batches) {
    if (seen >= first + count) return;
    yield records.slice(Math.max(first - seen, 0), first + count - seen);
    seen += records.length;
  }
}

export async function* trimmed(batches: Batches, blank: number): Batches {
  const trim = (record: Buffer): Buffer => {
    let end = record.length;
    while (end > 0 && record[end - 1] === blank) end--;
    return record.subarray(0, end);
  };
  for await (const records of batches) yield records.map(trim);
}

/** Records in which each `byte` has become a zero. */
export async function* masked(batches: Batches, byte: number): Batches {
  const mask = (record: Buffer): Buffer =>
    record.includes(byte) ? Buffer.from(record.map((each) => (each === byte ? 0 : each))) : record;
  for await (const records of batches) yield records.map(mask);
}

export interface Framing {
  prefixed?: boolean;
  pad?: { length: number; byte: number };
  newline?: number;
}

function frame(records: Buffer[], size: number, { prefixed, pad, newline }: Framing): Buffer {
  const bytes = pad ? Buffer.alloc(size, pad.byte) : Buffer.allocUnsafe(size);
  let at = 0;
  for (const record of records) {
    if (prefixed) at = bytes.writeUInt32BE(record.length, at);
    bytes.set(record, at);
    at += pad?.length ?? record.length;
    if (newline !== undefined) bytes[at++] = newline;
  }
  return bytes;
}

/** Padding can make a small batch huge, so the output is cut by its own size. */
export async function* joinRecords(batches: Batches, framing: Framing): AsyncGenerator<Buffer> {
  const overhead = (framing.prefixed ? LENGTH_BYTES : 0) + (framing.newline === undefined ? 0 : 1);
  for await (const records of batches) {
    let [first, size] = [0, 0];
    for (let index = 0; index < records.length; index++) {
      size += (framing.pad?.length ?? records[index]!.length) + overhead;
      if (size < 4 * CHUNK_BYTES && index < records.length - 1) continue;
      yield frame(records.slice(first, index + 1), size, framing);
      [first, size] = [index + 1, 0];
    }
  }
}
