import { appendFile, checkWritable, saveContent, writeFile } from '@zsandbox/host/files';
import type { Content } from '@zsandbox/platform/content';
import { BrokenPipe, Pipe } from '../streams/pipe';
import { naming } from './failures';
import type { Run } from './shell';

/** Output on its way to a file. The bytes are stored as they come, and the file takes them all in one commit. */
export class PendingFile {
  /** Whether a writer has been given the reason why the bytes cannot be stored. */
  failureSeen = false;
  private readonly pipe = new Pipe();
  private readonly saved: Promise<Content>;

  private constructor(
    private readonly run: Run,
    private readonly name: string,
    private readonly path: string,
    private readonly existed: boolean,
    public append: boolean,
  ) {
    this.saved = naming(name, saveContent(run.host, path, this.pipe));
    this.saved.catch((error: Error) => this.pipe.fail(error));
  }

  /** `name` is the path as the user typed it. */
  static async open(run: Run, name: string, path: string, append: boolean): Promise<PendingFile> {
    const present = await naming(name, checkWritable(run.host, path));
    return new PendingFile(run, name, path, present !== undefined, append);
  }

  async write(chunk: Uint8Array): Promise<void> {
    try {
      await this.pipe.write(chunk);
      this.run.progress.bytesWritten += chunk.length;
    } catch (error) {
      this.failureSeen = true;
      throw error;
    }
  }

  async commit(): Promise<void> {
    const { host, pacer } = this.run;
    this.pipe.end();
    const content = await this.saved;
    pacer.signal.throwIfAborted();
    if (!this.append) await naming(this.name, writeFile(host, this.path, content));
    else if (content.size > 0 || !this.existed) await naming(this.name, appendFile(host, this.path, content));
  }

  /** Does nothing after a commit. */
  async discard(): Promise<void> {
    this.pipe.fail(new BrokenPipe());
    await Promise.allSettled([this.saved]);
  }
}
