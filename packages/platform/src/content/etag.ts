import { createHash, type Hash } from 'node:crypto';

export const ETAG_BLOCK_BYTES = 1024 * 1024;

/**
 * SHA-256 chained over blocks: each block is hashed behind the digest of those before it. The ETag depends on the
 * bytes alone, yet an append resumes from `chain` and hashes only the last block again.
 */
export class EtagHasher {
  private hash: Hash;
  private blockBytes = 0;

  /** @param chain the hex digest of all whole blocks so far */
  constructor(public chain = '') {
    this.hash = createHash('sha256').update(chain);
  }

  update(bytes: Uint8Array): void {
    while (this.blockBytes + bytes.length >= ETAG_BLOCK_BYTES) {
      const room = ETAG_BLOCK_BYTES - this.blockBytes;
      this.chain = this.hash.update(bytes.subarray(0, room)).digest('hex');
      this.hash = createHash('sha256').update(this.chain);
      this.blockBytes = 0;
      bytes = bytes.subarray(room);
    }
    this.hash.update(bytes);
    this.blockBytes += bytes.length;
  }

  finish(): { etag: string; chain: string } {
    return { etag: this.hash.digest('hex').slice(0, 32).toUpperCase(), chain: this.chain };
  }
}
