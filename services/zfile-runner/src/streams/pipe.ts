const CAPACITY_BYTES = 256 * 1024;
const CAPACITY_CHUNKS = 1024;
const SMALL_CHUNK_BYTES = 16 * 1024;

/** The reader has gone. It ends the writer without a message, as SIGPIPE does. */
export class BrokenPipe extends Error {}

/** A bounded buffer between writers and a reader. */
export class Pipe implements AsyncIterable<Buffer> {
  private chunks: Buffer[] = [];
  private bytes = 0;
  private ended = false;
  private failure: Error | undefined;
  private waiters: (() => void)[] = [];

  /** Resolves once there is room for more. */
  async write(chunk: Uint8Array): Promise<void> {
    if (!this.failure && chunk.length > 0) {
      this.chunks.push(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
      this.bytes += chunk.length;
      this.wake();
    }
    while (this.bytes >= CAPACITY_BYTES || this.chunks.length >= CAPACITY_CHUNKS) await this.change();
    if (this.failure) throw this.failure;
  }

  end(): void {
    this.ended = true;
    this.wake();
  }

  /** Drops what is buffered, and makes both ends throw from now on. */
  fail(error: Error): void {
    this.failure ??= error;
    this.chunks = [];
    this.bytes = 0;
    this.wake();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    for (;;) {
      if (this.failure) throw this.failure;
      const chunk = this.take();
      if (chunk) yield chunk;
      else if (this.ended) return;
      else await this.change();
    }
  }

  /** Joins small chunks, so that a writer of single lines does not cost its reader a turn for each. */
  private take(): Buffer | undefined {
    const small = this.chunks.length > 1 && this.bytes / this.chunks.length < SMALL_CHUNK_BYTES;
    const chunk = small ? Buffer.concat(this.chunks.splice(0), this.bytes) : this.chunks.shift();
    if (!chunk) return undefined;
    this.bytes -= chunk.length;
    this.wake();
    return chunk;
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private wake(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }
}
