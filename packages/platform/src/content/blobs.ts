import { randomBytes } from 'node:crypto';
import { open, opendir, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { inBackground } from '../async';
import { DiskFullError, isDiskFull } from '../errors';

const WRITE_BATCH_BYTES = 1024 * 1024;
const SYNC_EVERY_BYTES = 16 * 1024 * 1024;
const READ_CHUNK_BYTES = 256 * 1024;
/** Each read costs a hand-over between threads, so a long one is worth the memory of larger chunks. */
const LONG_READ = { fromBytes: 128 * 1024 * 1024, chunkBytes: 1024 * 1024 };
const PARTIAL = '.partial';
/** A partial file untouched for this long was left by a process that died. */
const ABANDONED_AFTER_MS = 6 * 3600 * 1000;

export interface OpenBlob {
  /** The bytes from `start` up to but not including `end`. */
  read(start: number, end: number): AsyncGenerator<Buffer>;
  close(): Promise<void>;
}

/** Byte strings that never change. */
export interface Blobs {
  /** Gives the id once the bytes are on disk. If the source fails, nothing is left behind. */
  write(source: AsyncIterable<Uint8Array>): Promise<string>;
  /** An open blob stays readable even if it is deleted. */
  open(id: string): Promise<OpenBlob>;
  delete(id: string): Promise<void>;
  ids(): AsyncIterable<string>;
}

/** One file per blob, in a directory that several processes may share. */
export class BlobDirectory implements Blobs {
  constructor(private readonly directory: string) {}

  async write(source: AsyncIterable<Uint8Array>): Promise<string> {
    const id = randomBytes(16).toString('hex');
    const path = join(this.directory, id);
    try {
      await withFile(path + PARTIAL, 'wx', async (file) => {
        await copyInto(file, source);
        await file.datasync();
      });
      await rename(path + PARTIAL, path);
      // Windows cannot sync a directory.
      if (process.platform !== 'win32') await withFile(this.directory, 'r', (directory) => directory.sync());
      return id;
    } catch (error) {
      await rm(path + PARTIAL, { force: true });
      throw error instanceof Error && 'syscall' in error && isDiskFull(error) ? new DiskFullError(error) : error;
    }
  }

  async open(id: string): Promise<OpenBlob> {
    const file = await open(join(this.directory, id), 'r');
    return { read: (start, end) => readAhead(file, start, end), close: () => file.close() };
  }

  delete(id: string): Promise<void> {
    return rm(join(this.directory, id), { force: true });
  }

  /** Also clears away abandoned partial files as it passes them. */
  async *ids(): AsyncGenerator<string> {
    for await (const { name } of await opendir(this.directory)) {
      if (/^[0-9a-f]{32}$/.test(name)) yield name;
      if (!name.endsWith(PARTIAL)) continue;
      const partial = await stat(join(this.directory, name)).catch(() => undefined);
      if (partial && Date.now() - partial.mtimeMs > ABANDONED_AFTER_MS) await this.delete(name);
    }
  }
}

async function withFile(path: string, flags: string, use: (file: FileHandle) => Promise<void>): Promise<void> {
  const file = await open(path, flags, 0o600);
  try {
    await use(file);
  } finally {
    await file.close();
  }
}

/** The disk takes one batch while the source makes the next. Syncing along the way leaves little for the last sync. */
async function copyInto(file: FileHandle, source: AsyncIterable<Uint8Array>): Promise<void> {
  let batch: Uint8Array[] = [];
  let batchBytes = 0;
  let unsyncedBytes = 0;
  let writing = Promise.resolve();
  let syncing = Promise.resolve();
  for await (const chunk of source) {
    batch.push(chunk);
    batchBytes += chunk.length;
    if (batchBytes < WRITE_BATCH_BYTES) continue;
    await writing;
    writing = inBackground(writeAll(file, batch, batchBytes));
    unsyncedBytes += batchBytes;
    [batch, batchBytes] = [[], 0];
    if (unsyncedBytes < SYNC_EVERY_BYTES) continue;
    // The kernel reports a failed write-back only once, so no sync's result may be dropped.
    await syncing;
    syncing = inBackground(file.datasync());
    unsyncedBytes = 0;
  }
  await Promise.all([writing, syncing]);
  await writeAll(file, batch, batchBytes);
}

async function writeAll(file: FileHandle, chunks: Uint8Array[], size: number): Promise<void> {
  if (size === 0) return;
  const { bytesWritten } = await file.writev(chunks);
  // A full disk first shows as a short write. Writing the rest raises the error.
  if (bytesWritten < size) await file.appendFile(Buffer.concat(chunks).subarray(bytesWritten));
}

async function* readAhead(file: FileHandle, start: number, end: number): AsyncGenerator<Buffer> {
  const chunkBytes = end - start < LONG_READ.fromBytes ? READ_CHUNK_BYTES : LONG_READ.chunkBytes;
  const readAt = async (position: number): Promise<Buffer> => {
    const chunk = Buffer.allocUnsafeSlow(Math.min(chunkBytes, end - position));
    const { bytesRead } = await file.read(chunk, 0, chunk.length, position);
    if (bytesRead < chunk.length) throw new Error('A blob in the data directory is shorter than its record says.');
    return chunk;
  };
  let position = start;
  let next = position < end ? readAt(position) : undefined;
  while (next) {
    const chunk: Buffer = await next;
    position += chunk.length;
    next = position < end ? inBackground(readAt(position)) : undefined;
    yield chunk;
  }
}
