import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import type { ByteSource } from './record-reader';

const MAX_READ_BYTES = 256 * 1024;

/** Sorted runs: in memory while they fit, and from then on all in one scratch file. */
export class RunStore {
  private readonly held: Uint8Array[] = [];
  private readonly spilled: { readonly start: number; readonly end: number }[] = [];
  private totalBytes = 0;
  private file: FileHandle | undefined;

  constructor(
    private readonly directory: string,
    private readonly memoryBytes: number,
  ) {}

  async add(run: Uint8Array): Promise<void> {
    this.held.push(run);
    this.totalBytes += run.length;
    if (this.totalBytes <= this.memoryBytes) return;
    const file = this.file ?? (await this.createFile());
    for (let next = this.held.shift(); next; next = this.held.shift()) {
      await file.writeFile(next);
      const start = this.spilled.at(-1)?.end ?? 0;
      this.spilled.push({ start, end: start + next.length });
    }
  }

  /** The runs in the order added. */
  sources(): ByteSource[] {
    const { file } = this;
    if (!file) return this.held.map((run) => [run]);
    const readBytes = Math.min(MAX_READ_BYTES, Math.ceil(this.memoryBytes / 4 / this.spilled.length));
    return this.spilled.map(({ start, end }) => readRange(file, start, end, readBytes));
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  /** The file loses its name at once, so its space comes back however the process ends. */
  private async createFile(): Promise<FileHandle> {
    const path = join(this.directory, `sort-${randomUUID()}`);
    this.file = await open(path, 'wx+', 0o600);
    await unlink(path);
    return this.file;
  }
}

/** Reuses one buffer, so each chunk must be copied before the next is asked for. */
async function* readRange(file: FileHandle, start: number, end: number, size: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(size);
  for (let position = start; position < end;) {
    const { bytesRead } = await file.read(buffer, 0, Math.min(size, end - position), position);
    if (bytesRead === 0) throw new Error('The scratch file of a sort was cut short.');
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
