/** Gathers chunks by copying, so that a million tiny writes cost no more memory than their bytes. */
export class ByteCollector {
  private buffer = Buffer.alloc(0);
  length = 0;

  write(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (length > this.buffer.length) this.buffer = Buffer.concat([this.bytes()], Math.max(length, 2 * this.length));
    this.buffer.set(chunk, this.length);
    this.length = length;
  }

  bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }
}
