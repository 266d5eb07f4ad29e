import { appendFile, checkWritable, findStat, saveContent, writeFile, type Stat } from '@zsandbox/host/files';
import type { Content } from '@zsandbox/platform/content';
import { BrokenPipe, Pipe } from '../streams/pipe';
import { naming } from './failures';
import type { Run } from './shell';

/** The bytes of one commit. */
interface Part {
  readonly pipe: Pipe;
  readonly saved: Promise<Content>;
}

const versionOf = (file: Stat | undefined): string | undefined => file && `${file.id} ${file.mtime} ${file.size}`;

/** Output on its way to a file. The bytes are stored as they come, and the file takes them all in one commit. */
export class PendingFile {
  /** Whether a writer has been given the reason why the bytes cannot be stored. */
  failureSeen = false;
  private part: Part;
  private committed = Promise.resolve();
  private isFirstCommit = true;

  private constructor(
    private readonly run: Run,
    private readonly name: string,
    private readonly path: string,
    private readonly opened: Stat | undefined,
    public append: boolean,
  ) {
    this.part = this.beginPart();
  }

  /** `name` is the path as the user typed it. */
  static async open(run: Run, name: string, path: string, append: boolean): Promise<PendingFile> {
    const [, opened] = await naming(name, Promise.all([checkWritable(run.host, path), findStat(run.host, path)]));
    return new PendingFile(run, name, path, opened, append);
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
    if (content.size > 0 || (await this.emptyOutputCounts(append)))
      await naming<unknown>(this.name, (append ? appendFile : writeFile)(host, this.path, content));
    this.isFirstCommit = false;
  }

  /** A host creates or empties the file as it opens it, so what was put there since, as by `mv f o > o`, must stay. */
  private async emptyOutputCounts(append: boolean): Promise<boolean> {
    if (!this.isFirstCommit) return !append;
    if (append) return this.opened === undefined;
    return versionOf(await naming(this.name, findStat(this.run.host, this.path))) === versionOf(this.opened);
  }
}
