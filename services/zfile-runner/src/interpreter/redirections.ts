import type { Redirection } from '@zsandbox/shared/shell';
import { pacedOutput, type Sink } from '../streams/paced';
import type { Expander } from './expander';
import { NULL_DEVICE, NULL_SINK, OpenFiles } from './open-files';
import type { PipelineFiles } from './pipeline-files';
import type { Shell } from './shell';

const STREAM_NAMES = { 1: 'stdout', 2: 'stderr' } as const;

/** The redirections of one stage, and the files that they hold open. */
export class Redirections {
  private readonly inputs: OpenFiles;

  /** `shell` has the streams as they stand after the redirections applied so far. */
  constructor(
    public shell: Shell,
    private readonly outputs: PipelineFiles,
  ) {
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

  closeInputs(): Promise<void> {
    return this.inputs.release();
  }

  private async open(name: string, append: boolean): Promise<Sink> {
    const path = this.shell.state.resolve(name);
    return path === NULL_DEVICE ? NULL_SINK : this.outputs.redirect(name, path, append);
  }
}
