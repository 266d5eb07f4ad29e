import type { HostSession } from '@zsandbox/host/mainframe';
import type { Progress, StartState } from '@zsandbox/host/zfile';
import { parseScript, ShellSyntaxError, type Script } from '@zsandbox/shared/shell';
import { ACTIVATION_SYNTAX } from '../commands/help-text';
import { Screen, type Transcript } from '../console/screen';
import { acceptsCommands, type Settings } from '../state/settings';
import { saveUserShell } from '../state/user-shell';
import { pacedInput, pacedOutput } from '../streams/paced';
import { Pacer } from '../streams/pacer';
import { EXIT_MISUSE, Halt, overLimit } from './failures';
import { inputExceeds } from './input-size';
import { runScript } from './script';
import type { Installation, Shell } from './shell';
import { ShellState } from './shell-state';

export interface Request {
  readonly command: string;
  readonly stdin: Buffer;
  readonly start: StartState;
}

export interface Outcome extends Transcript {
  readonly exitCode: number;
}

/** One run of one command line. */
export class CommandLine {
  readonly pacer = new Pacer();
  readonly progress: Progress = { bytesRead: 0, bytesWritten: 0 };
  private readonly shell: Shell;
  /** What was typed, unlike the commands before an `&`, changes the user's directory and variables. */
  private readonly typed: boolean;
  private script: Script | undefined;

  constructor(
    installation: Installation,
    private readonly host: HostSession,
    private readonly request: Request,
    private readonly settings: Settings,
  ) {
    const { pacer, progress } = this;
    const screen = new Screen(host.config.limits.outputBytes);
    this.typed = request.start.depth === 0;
    this.shell = {
      run: { ...installation, host, gfs: settings.gfs, pacer, screen, progress, truncated: [], stages: 0 },
      state: ShellState.from(request.start, host.config.limits),
      stdin: pacedInput((request.stdin.length > 0 ? [request.stdin] : []).values(), pacer),
      stdout: pacedOutput(screen.stdout, pacer),
      stderr: pacedOutput(screen.stderr, pacer),
    };
  }

  get tooLong(): boolean {
    return this.typed && this.request.command.length > this.host.config.limits.commandBytes;
  }

  /** Whether the files that it names as input are large enough for the queue. */
  async isLarge(): Promise<boolean> {
    try {
      return await inputExceeds(this.host.config.zfile.queueThresholdBytes, this.admit(), this.shell);
    } catch (error) {
      if (error instanceof Halt) return false;
      throw error;
    }
  }

  /** `beforeLastCommit` is told the outcome when one commit is all that is left, if the line ends that way. */
  async run(beforeLastCommit: (outcome: Outcome) => Promise<void>): Promise<Outcome> {
    const { run, state } = this.shell;
    let saved: Promise<void> | undefined;
    const conclude = async (exitCode: number): Promise<Outcome> => {
      this.pacer.signal.throwIfAborted();
      if (this.typed) await (saved ??= saveUserShell(this.host, this.request.start, state.toStart()));
      return { exitCode, ...run.screen.transcript() };
    };
    try {
      return await conclude(
        await runScript(this.admit(), this.shell, async (code) => beforeLastCommit(await conclude(code))),
      );
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      run.screen.notify(error.message);
      return { exitCode: EXIT_MISUSE, ...run.screen.transcript() };
    }
  }

  /** Gives the tree, or throws the Halt that says why nothing may run. */
  private admit(): Script {
    const { limits } = this.host.config;
    if (this.tooLong) throw overLimit(limits, 'commandBytes', 'the command is too long');
    if (!acceptsCommands(this.settings)) {
      throw new Halt(`commands need CRAS state or higher, and the system is in ${this.settings.state} state`);
    }
    try {
      return (this.script ??= parseScript(this.request.command, { maxNesting: limits.nesting }));
    } catch (error) {
      throw error instanceof ShellSyntaxError ? new Halt(`${error.message}\n${ACTIVATION_SYNTAX}`) : error;
    }
  }
}
