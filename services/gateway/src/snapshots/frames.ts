import { crc32 } from 'node:zlib';
import { ApiError } from '@zsandbox/platform/http';
import { FORMAT_VERSION } from '@zsandbox/platform/runtime';

// A snapshot file is one line of text with the format version, and then frames. A frame is a letter for its kind, the
// length of its payload in 4 bytes, the payload, and in 4 more the CRC-32 of the file so far, checksums left out.

const STAMP = 'zsandbox snapshot ';
const VERSION_DIGITS = 4;
const HEAD_BYTES = 5;
const CHECKSUM_BYTES = 4;
const MAX_PAYLOAD_BYTES = 8 * 1024 * 1024;

export const FRAME = { header: 'H', bytes: 'B', endOfContent: 'C', record: 'R', endOfFile: 'Z' } as const;

export interface Frame {
  kind: string;
  payload: Buffer;
}

export class BadSnapshot extends ApiError {
  constructor(problem: string) {
    super(400, 'bad-snapshot', `The snapshot file was refused, and nothing changed: ${problem}.`);
  }
}

export async function* encodeFrames(frames: AsyncIterable<Frame> | Iterable<Frame>): AsyncGenerator<Buffer> {
  const stamp = Buffer.from(`${STAMP}${String(FORMAT_VERSION).padStart(VERSION_DIGITS, '0')}\n`);
  let checksum = crc32(stamp);
  yield stamp;
  for await (const { kind, payload } of frames) {
    const frame = Buffer.allocUnsafe(HEAD_BYTES + payload.length + CHECKSUM_BYTES);
    frame.write(kind, 'latin1');
    frame.writeUInt32BE(payload.length, 1);
    payload.copy(frame, HEAD_BYTES);
    checksum = crc32(frame.subarray(0, -CHECKSUM_BYTES), checksum);
    frame.writeUInt32BE(checksum, frame.length - CHECKSUM_BYTES);
    yield frame;
  }
}

export class FrameReader {
  private held: Buffer = Buffer.alloc(0);
  private offset = 0;
  private checksum = 0;

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  async readStamp(): Promise<void> {
    const stamp = await this.take(STAMP.length + VERSION_DIGITS + 1);
    const version = Number(new RegExp(`^${STAMP}(\\d+)\n$`).exec(stamp.toString('latin1'))?.[1]);
    if (version > FORMAT_VERSION)
      throw new BadSnapshot(
        `it has format version ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade zsandbox`,
      );
    if (version !== FORMAT_VERSION) throw new BadSnapshot('it is not a zsandbox snapshot');
    this.checksum = crc32(stamp);
  }

  async next(): Promise<Frame> {
    const start = this.offset;
    const damaged = (): Error => new BadSnapshot(`it is damaged after byte ${start}`);
    const head = await this.takeExactly(HEAD_BYTES);
    const length = head.readUInt32BE(1);
    if (length > MAX_PAYLOAD_BYTES) throw damaged();
    const rest = await this.takeExactly(length + CHECKSUM_BYTES);
    const payload = rest.subarray(0, length);
    this.checksum = crc32(head, this.checksum);
    // Given an empty buffer, zlib may start the checksum afresh.
    if (length > 0) this.checksum = crc32(payload, this.checksum);
    if (this.checksum !== rest.readUInt32BE(length)) throw damaged();
    return { kind: head.toString('latin1', 0, 1), payload };
  }

  async expectEnd(): Promise<void> {
    if ((await this.take(1)).length > 0) throw new BadSnapshot('it goes on after its end');
  }

  private async takeExactly(length: number): Promise<Buffer> {
    const bytes = await this.take(length);
    if (bytes.length < length) throw new BadSnapshot(`it is cut short at byte ${this.offset}`);
    return bytes;
  }

  /** Gives fewer bytes only at the end of the input. */
  private async take(length: number): Promise<Buffer> {
    const parts = [this.held];
    for (let size = this.held.length; size < length; size += parts.at(-1)!.length) {
      const chunk = await this.chunks.next();
      if (chunk.done) break;
      parts.push(chunk.value);
    }
    const bytes = parts.length === 1 ? this.held : Buffer.concat(parts);
    this.held = bytes.subarray(length);
    this.offset += Math.min(length, bytes.length);
    return bytes.subarray(0, length);
  }
}
