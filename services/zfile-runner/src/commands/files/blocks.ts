import type { FileNode } from '@zsandbox/host/files';

export const BLOCK_BYTES = 512;
/** Space comes in 4 KiB records. IBM's example of du shows one for each directory. */
const RECORD_BYTES = 4096;

/** The 512-byte blocks that a file occupies. */
export function blocksOf({ type, size }: FileNode): number {
  const records = type === 'directory' ? 1 : Math.ceil(size / RECORD_BYTES);
  return (records * RECORD_BYTES) / BLOCK_BYTES;
}
