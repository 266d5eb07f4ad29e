import { appendFile, checkWritable, saveContent, writeFile } from '@zsandbox/host/files';
import type { Content } from '@zsandbox/platform/content';
import { BrokenPipe, Pipe } from '../streams/pipe';
import { naming } from './failures';
import type { Run } from './shell';

/** The bytes of one commit. */
interface Part {
  readonly pipe: Pipe;
  readonly saved: Promise<Content>;
}

/** Output on its way to a file. The bytes are stored as they come, and the file takes them all in one commit. */
export class PendingFile {
  /** Whether a writer has been given the reason why the bytes cannot be stored. */
  failureSeen = false;
  private part: Part;
  private committed = Promise.resolve();

  private constructor(
    private readonly run: Run,
    private readonly name: string,
    private readonly path: string,
    private exists: boolean,
    public append: boolean,
  ) {
    this.part = this.beginPart();
  }

  /** `name` is the path as the user typed it. */
  static async open(run: Run, name: string, path: string, append: boolean): Promise<PendingFile> {
    const present = await naming(name, checkWritable(run.host, path));
    return new PendingFile(run, name, path, present !== undefined, append);
  }

  async write(chunk: Uint8Array): Promise<void> {
    try {
      await this.part.pipe.write(chunk);
      this.run.progress.bytesWritten += chunk.length;
    } catch (error) {
      this.failureSeen = true;
      throw error;
    }
  }

  /** Stores the last of the bytes, so that only the commit is left. */
  async end(): Promise<void> {
    this.part.pipe.end();
    await this.part.saved;
  }

  commit(): Promise<void> {
    const { part, append } = this;
    part.pipe.end();
    return (this.committed = this.committed.then(() => this.store(part, append)));
  }

  /** Commits what has been written so far. The next commit appends the rest. */
  flush(): Promise<void> {
    const committed = this.commit();
    this.part = this.beginPart();
    this.append = true;
    return committed;
  }

  /** Does nothing after a commit. */
  async discard(): Promise<void> {
    this.part.pipe.fail(new BrokenPipe());
    await Promise.allSettled([this.part.saved]);
  }

  private beginPart(): Part {
    const pipe = new Pipe();
    const saved = naming(this.name, saveContent(this.run.host, this.path, pipe));
    saved.catch((error: Error) => pipe.fail(error));
    return { pipe, saved };
  }

  private async store({ saved }: Part, append: boolean): Promise<void> {
    const { host, pacer } = this.run;
    const content = await saved;
    pacer.signal.throwIfAborted();
    if (!append) await naming(this.name, writeFile(host, this.path, content));
    else if (content.size > 0 || !this.exists) await naming(this.name, appendFile(host, this.path, content));
    this.exists = true;
  }
}
