import { findStat, realPath } from '@zsandbox/host/files';
import { naming } from './failures';
import { PendingFile } from './pending-file';
import type { Run } from './shell';

/** The files that a pipeline commits when it ends. */
export class PipelineFiles {
  /** In the order of their commits. */
  readonly pending: PendingFile[] = [];
  /** Redirections to one file share a stream, so that none overwrites another. */
  private readonly byId = new Map<string, Promise<PendingFile>>();
  private readonly truncated = new Set<string>();

  /** `enclosing` belongs to the pipeline that runs this one, as a group, a script or a substitution. */
  constructor(
    private readonly run: Run,
    private readonly enclosing: PipelineFiles | undefined,
  ) {}

  /** `name` is the path as the user typed it. */
  async redirect(name: string, path: string, append: boolean): Promise<PendingFile> {
    let id = await this.identify(name, path);
    for (let outer = this.enclosing; outer; outer = outer.enclosing) id = await outer.makeWay(id, name, path);
    if (!this.byId.has(id)) this.byId.set(id, this.open(name, path, append));
    const file = await this.byId.get(id)!;
    if (!append) {
      file.append = false;
      if (!this.truncated.has(id)) this.run.truncated.push(id);
      this.truncated.add(id);
    }
    return file;
  }

  /** Drops the output that was not committed. */
  async release(): Promise<void> {
    for (const id of this.truncated) this.forgetTruncation(id);
    await Promise.all(this.pending.map((file) => file.discard()));
  }

  /**
   * A script that writes to its own log must find there what it has printed so far, and the log's commit must not undo
   * what it writes. Gives the file's id, which is another if the file has only now been made.
   */
  private async makeWay(id: string, name: string, path: string): Promise<string> {
    const file = this.byId.get(id);
    if (!file) return id;
    await (await file).flush();
    this.forgetTruncation(id);
    const current = await this.identify(name, path);
    this.byId.set(current, file);
    return current;
  }

  private async open(name: string, path: string, append: boolean): Promise<PendingFile> {
    const file = await PendingFile.open(this.run, name, path, append);
    this.pending.push(file);
    return file;
  }

  /** A file that does not exist yet is known by its path. */
  private async identify(name: string, path: string): Promise<string> {
    const { host } = this.run;
    return (await naming(name, findStat(host, path)))?.id ?? naming(name, realPath(host, path));
  }

  private forgetTruncation(id: string): void {
    if (this.truncated.delete(id)) this.run.truncated.splice(this.run.truncated.indexOf(id), 1);
  }
}
