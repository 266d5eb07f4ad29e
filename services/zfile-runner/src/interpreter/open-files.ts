import { openFile } from '@zsandbox/host/files';
import type { Content } from '@zsandbox/platform/content';
import { NO_INPUT, pacedInput, pacedOutput, type Sink } from '../streams/paced';
import type { FileOutput, Input } from '../streams/streams';
import { naming } from './failures';
import { PendingFile } from './pending-file';
import type { PipelineFiles } from './pipeline-files';
import type { Shell } from './shell';

/** The file system has no devices, so the shell stands in for the one that scripts rely on. */
export const NULL_DEVICE = '/dev/null';
export const NULL_SINK: Sink = { write: () => undefined };

/** The files that one command has open. `release` closes what the command did not. */
export class OpenFiles {
  private readonly readers = new Map<Input, AsyncGenerator<Buffer>>();
  private readonly writers = new Set<PendingFile>();

  /**
   * With an `heir`, a closed file is left for that pipeline to commit. The last command of a line has one, so that a job
   * such as `sort -o` stores its result in the same commit as its file.
   */
  constructor(
    private readonly shell: Shell,
    private readonly heir?: PipelineFiles,
  ) {}

  async read(name: string): Promise<Input> {
    const { run, state } = this.shell;
    const path = state.resolve(name);
    if (path === NULL_DEVICE) return NO_INPUT;
    const { stat, content } = await naming(name, openFile(run.host, path));
    const reader = this.chunksOf(name, stat.id, content);
    const input = pacedInput(reader, run.pacer);
    this.readers.set(input, reader);
    return input;
  }

  async closeInput(input: Input): Promise<void> {
    await this.readers.get(input)?.return(undefined);
    this.readers.delete(input);
  }

  async write(name: string, append: boolean): Promise<FileOutput> {
    const { run, state } = this.shell;
    const path = state.resolve(name);
    if (path === NULL_DEVICE) return { ...pacedOutput(NULL_SINK, run.pacer), close: () => Promise.resolve() };
    const file = await PendingFile.open(run, name, path, append);
    this.writers.add(file);
    const close = async (): Promise<void> => {
      if (!this.writers.delete(file)) return;
      if (!this.heir) return file.commit();
      await file.end();
      this.heir.pending.push(file);
    };
    return { ...pacedOutput(file, run.pacer), close };
  }

  async release(): Promise<void> {
    await Promise.all([
      ...Array.from(this.readers.keys(), (input) => this.closeInput(input)),
      ...Array.from(this.writers, (writer) => writer.discard()),
    ]);
  }

  private async *chunksOf(name: string, id: string, content: Content): AsyncGenerator<Buffer> {
    const { host, progress, screen, truncated } = this.shell.run;
    // Our commit comes later than the host's truncation. Without this, `sort f > f` would work here and lose f there.
    if (truncated.includes(id) && content.size > 0) {
      screen.notify(`${name} was emptied by > before it could be read`);
    } else {
      for await (const chunk of host.contents.read(content)) {
        progress.bytesRead += chunk.length;
        yield chunk;
      }
    }
  }
}
