import type { HostSession } from '@zsandbox/host/mainframe';
import type { Shell } from '../interpreter/shell';
import type { SegmentContext } from '../segments/contract';
import type { FileOutput, Input, Output } from '../streams/streams';
import type { Arguments } from './options';

export type { FileOutput, Input, Output };

export interface OptionSpec {
  readonly letter: string;
  /** What help calls the option's value. An option without one is a flag. */
  readonly value?: string;
  readonly summary: string;
}

export interface OperandSpec {
  /** As help shows them, such as `[path ...]`. */
  readonly syntax: string;
  readonly min?: number;
  readonly max?: number;
  /** Help for operands with a grammar of their own, such as `if=inpath` or `-name pattern`. */
  readonly terms?: readonly { readonly syntax: string; readonly summary: string }[];
}

/** What a command declares. The option parser, the syntax message and HELP are all derived from it. */
export interface CommandSpec {
  readonly name: string;
  /** One line, in the imperative and with no full stop. */
  readonly summary: string;
  readonly options: readonly OptionSpec[];
  /** Left out when the command takes none. */
  readonly operands?: OperandSpec;
  /**
   * Options end at `--` or the first operand. With `lenient`, a word with an unknown letter is the first operand
   * instead of an error (`chmod -w`). With `none`, every word is an operand, `--` too (`echo`).
   */
  readonly parsing?: 'lenient' | 'none';
  /** The letter of the option that a bare number stands for: `head -5` is `head -n 5`. */
  readonly numberOption?: string;
}

export interface Command extends CommandSpec {
  /** The exit code when `run` throws a CommandError or an errno error. The default is 1; misuse always exits 2. */
  readonly failureCode?: number;
  /** The files whose content it would read. Their size decides whether the command line goes through the queue. */
  inputFiles?(args: Arguments): readonly string[];
  /** Resolves to the exit code. */
  run(context: CommandContext, args: Arguments): Promise<number>;
}

/** What every program gets, whether a command or a segment. */
export type ProgramContext = SegmentContext<Buffer>;

export interface CommandContext extends ProgramContext {
  /** File operations must use this session, so that a job records what it has changed. */
  readonly host: HostSession;
  /** Whether get file storage is active. */
  readonly gfs: boolean;
  /** A real directory for temporary files. Whoever makes one removes it. */
  readonly scratchDir: string;
  /** For the commands that are part of the shell itself, such as cd. */
  readonly shell: Shell;
  /**
   * Runs one step of many. An errno error is reported as `name: subject: reason`, and a CommandError as
   * `name: message`; the result is then false, and the command can go on to its next operand.
   */
  attempt(subject: string, action: () => Promise<unknown>): Promise<boolean>;
  /** Opens each operand in turn (stdin if there is none) under `attempt`. False if any failed. */
  forEachInput(operands: readonly string[], read: (input: Input, operand: string) => Promise<void>): Promise<boolean>;
  /**
   * Runs a command, script or segment with this command's stdout and stderr and an empty stdin. The words are not
   * expanded. Resolves to its exit code: 127 if it was not found, 126 if it could not be run.
   */
  run(words: readonly string[]): Promise<number>;
}
