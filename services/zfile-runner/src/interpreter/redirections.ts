import { findStat, realPath } from '@zsandbox/host/files';
import type { Redirection } from '@zsandbox/shared/shell';
import { pacedOutput, type Sink } from '../streams/paced';
import type { Expander } from './expander';
import { naming } from './failures';
import { NULL_DEVICE, NULL_SINK, OpenFiles } from './open-files';
import { PendingFile } from './pending-file';
import type { Shell } from './shell';

const STREAM_NAMES = { 1: 'stdout', 2: 'stderr' } as const;

/** The redirections of one stage, and the files that they hold open. */
export class Redirections {
  /** By file, so that two descriptors on one file share a stream and neither overwrites the other. */
  readonly outputs = new Map<string, PendingFile>();
  private readonly inputs: OpenFiles;
  private readonly truncated: string[] = [];

  /** `shell` has the streams as they stand after the redirections applied so far. */
  constructor(public shell: Shell) {
    this.inputs = new OpenFiles(shell);
  }

  async apply(redirection: Redirection, expander: Expander): Promise<void> {
    const { shell } = this;
    if (redirection.kind === 'read') {
      this.shell = { ...shell, stdin: await this.inputs.read(await expander.text(redirection.path)) };
      return;
    }
    const output =
      redirection.kind === 'duplicate'
        ? shell[STREAM_NAMES[redirection.source]]
        : pacedOutput(await this.open(await expander.text(redirection.path), redirection.append), shell.run.pacer);
    this.shell = { ...shell, [STREAM_NAMES[redirection.descriptor]]: output };
  }

  /** Closes the inputs, and drops the output that was not committed. */
  async release(): Promise<void> {
    const { truncated } = this.shell.run;
    for (const id of this.truncated) truncated.splice(truncated.indexOf(id), 1);
    await Promise.all([this.inputs.release(), ...Array.from(this.outputs.values(), (file) => file.discard())]);
  }

  private async open(name: string, append: boolean): Promise<Sink> {
    const { run, state } = this.shell;
    const path = state.resolve(name);
    if (path === NULL_DEVICE) return NULL_SINK;
    const id = (await naming(name, findStat(run.host, path)))?.id ?? (await naming(name, realPath(run.host, path)));
    const file = this.outputs.get(id) ?? (await PendingFile.open(run, name, path, append));
    this.outputs.set(id, file);
    if (!append) {
      file.append = false;
      this.truncated.push(id);
      run.truncated.push(id);
    }
    return file;
  }
}
