import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { inBackground } from '@zsandbox/platform/async';
import type { ByteSource } from './record-reader';
import type { Workspace } from './workspace';

const MAX_READ_BYTES = 256 * 1024;

/** Sorted runs: in memory while they fit, and from then on all in one scratch file. */
export class RunStore {
  private readonly held: Uint8Array[] = [];
  private readonly spilled: { readonly start: number; readonly end: number }[] = [];
  private totalBytes = 0;
  private file: FileHandle | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** Takes over a run in a borrowed buffer. */
  async add(run: Uint8Array): Promise<void> {
    this.held.push(run);
    this.totalBytes += run.buffer.byteLength;
    if (this.totalBytes <= this.workspace.job.limits.memoryBytes) return;
    const file = this.file ?? (await this.createFile());
    for (let next = this.held.shift(); next; next = this.held.shift()) {
      await file.writeFile(next);
      const start = this.spilled.at(-1)?.end ?? 0;
      this.spilled.push({ start, end: start + next.length });
      this.workspace.giveBack(next);
    }
  }

  /** The runs in the order added. */
  sources(): ByteSource[] {
    const { file } = this;
    if (!file) return this.held.map((run) => [run]);
    const { memoryBytes } = this.workspace.job.limits;
    const readBytes = Math.min(MAX_READ_BYTES, Math.ceil(memoryBytes / 8 / this.spilled.length));
    return this.spilled.map(({ start, end }) => readRange(file, start, end, readBytes));
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  /** The file loses its name at once, so its space comes back however the process ends. */
  private async createFile(): Promise<FileHandle> {
    const path = join(this.workspace.job.scratchDirectory, `sort-${randomUUID()}`);
    this.file = await open(path, 'wx+', 0o600);
    await unlink(path);
    return this.file;
  }
}

/** Reads ahead into two buffers by turns, so each chunk must be copied before the next is asked for. */
async function* readRange(file: FileHandle, start: number, end: number, size: number): AsyncGenerator<Uint8Array> {
  const buffers = [new Uint8Array(size), new Uint8Array(size)];
  const readAt = async (position: number): Promise<Uint8Array> => {
    const chunk = buffers.reverse()[0]!.subarray(0, end - position);
    const { bytesRead } = await file.read(chunk, 0, chunk.length, position);
    if (bytesRead < chunk.length) throw new Error('The scratch file of a sort was cut short.');
    return chunk;
  };
  let next = readAt(start);
  for (let position = start + size; position < end; position += size) {
    const chunk = await next;
    next = inBackground(readAt(position));
    yield chunk;
  }
  yield await next;
}
