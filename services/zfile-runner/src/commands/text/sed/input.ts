import type { CommandContext } from '../../command';
import { inputName, readLines, type LineBatch } from '../lines';

/** The lines of all the files as one sequence. */
export class SedInput {
  /** The number of the line last taken. */
  number = 0;
  /** Whether the line last taken had a line end. */
  terminated = true;
  /** Whether some file could not be opened. */
  failed = false;
  private batch: LineBatch = { lines: [], terminated: true };
  private index = 0;
  private readonly batches: AsyncGenerator<LineBatch, void>;

  constructor(context: CommandContext, paths: readonly string[]) {
    this.batches = this.readAll(context, paths.length > 0 ? paths : ['-']);
  }

  /** Whether a line is at hand without reading. */
  get ready(): boolean {
    return this.index < this.batch.lines.length;
  }

  /** Reads on if need be. False at the end of the last file. */
  async hasMore(): Promise<boolean> {
    if (this.ready) return true;
    const next = await this.batches.next();
    if (next.done) return false;
    this.batch = next.value;
    this.index = 0;
    return true;
  }

  take(): string {
    this.number++;
    this.terminated = this.batch.terminated;
    return this.batch.lines[this.index++] ?? '';
  }

  private async *readAll(context: CommandContext, paths: readonly string[]): AsyncGenerator<LineBatch, void> {
    for (const path of paths) {
      let batches: AsyncIterable<LineBatch> | undefined;
      await context.attempt(path, async () => (batches = readLines(await context.openInput(path), inputName(path))));
      if (batches) yield* batches;
      else this.failed = true;
    }
  }
}
