import type { Assignment, Stage } from '@zsandbox/shared/shell';
import { BrokenPipe } from '../streams/pipe';
import { Expander, type ScriptRunner } from './expander';
import { asCommandError, EXIT_BROKEN_PIPE } from './failures';
import { invoke } from './invoke';
import type { PipelineFiles } from './pipeline-files';
import { Redirections } from './redirections';
import type { Shell } from './shell';

/** Reports a failure of the shell's own work, and gives the exit code. */
export async function reportFailure(error: unknown, { stderr }: Shell): Promise<number> {
  if (error instanceof BrokenPipe) return EXIT_BROKEN_PIPE;
  const { message, exitCode = 1 } = asCommandError(error);
  // When stderr is what failed, the exit code is all that is left to tell.
  await stderr
    .printLine(`ZFILE: ${message}`)
    .catch((cause: unknown) => cause instanceof BrokenPipe || asCommandError(cause));
  return exitCode;
}

export function hasSubstitution(stage: Stage): boolean {
  const words = stage.kind === 'simple' ? [...stage.words, ...stage.assignments.map(({ value }) => value)] : [];
  const paths = stage.redirections.flatMap((redirection) => ('path' in redirection ? [redirection.path] : []));
  return [...words, ...paths].some((word) => word.some((part) => part.kind === 'substitution'));
}

/** One stage of a pipeline. Its words are expanded and its files opened first, and then it runs. */
export class RunningStage {
  readonly redirections: Redirections;
  readonly opened: Promise<string[]>;
  private readonly expander: Expander;

  constructor(
    private readonly stage: Stage,
    shell: Shell,
    private readonly outputs: PipelineFiles,
    private readonly runScript: ScriptRunner,
    /** Whether no command of the line comes after it. */
    private readonly isFinal: boolean,
  ) {
    this.redirections = new Redirections({ ...shell, outputs }, outputs);
    this.expander = new Expander(shell, runScript);
    this.opened = this.open();
  }

  async run(go: Promise<unknown>): Promise<number> {
    try {
      const words = await this.opened;
      await go;
      const { stage } = this;
      const { shell } = this.redirections;
      if (stage.kind === 'group') return await this.runScript(stage.body, { ...shell, state: shell.state.subshell() });
      return await (words.length > 0 ? this.invoke(stage.assignments, words) : this.assign(stage.assignments));
    } catch (error) {
      return reportFailure(error, this.redirections.shell);
    }
  }

  private async open(): Promise<string[]> {
    const { stage, expander } = this;
    const words = stage.kind === 'simple' ? await expander.words(stage.words) : [];
    for (const redirection of stage.redirections) await this.redirections.apply(redirection, expander);
    return words;
  }

  private async assign(assignments: readonly Assignment[]): Promise<number> {
    const { state } = this.redirections.shell;
    for (const { name, value } of assignments) state.assign(name, await this.expander.text(value));
    return this.expander.exitCode;
  }

  /** Assignments before a command are exported to that command alone. */
  private async invoke(assignments: readonly Assignment[], words: string[]): Promise<number> {
    const { shell } = this.redirections;
    const restorers: (() => void)[] = [];
    try {
      for (const { name, value } of assignments) {
        restorers.unshift(shell.state.exportTemporarily(name, await this.expander.text(value)));
      }
      return await invoke(words, shell, this.isFinal ? this.outputs : undefined);
    } finally {
      for (const restore of restorers) restore();
    }
  }
}
