import type { HostSession } from '@zsandbox/host/mainframe';
import type { StartState, Progress } from '@zsandbox/host/zfile';
import type { Command, CommandContext } from '../commands/command';
import type { Screen } from '../console/screen';
import type { Segment } from '../segments/contract';
import type { Pacer } from '../streams/pacer';
import type { Input, Output } from '../streams/streams';
import type { PipelineFiles } from './pipeline-files';
import type { ShellState } from './shell-state';

/** What a service offers to every command line. */
export interface Installation {
  readonly commands: ReadonlyMap<string, Command>;
  readonly segments: ReadonlyMap<string, Segment<CommandContext>>;
  readonly scratchDir: string;
  /** Queues the commands before an `&`, and gives the job's id. */
  enqueue(host: HostSession, command: string, start: StartState): Promise<string>;
}

/** What all the parts of one command line share. */
export interface Run extends Installation {
  readonly host: HostSession;
  readonly gfs: boolean;
  readonly pacer: Pacer;
  readonly screen: Screen;
  readonly progress: Progress;
  /** The ids of the files that `>` has opened and will replace, once for each pipeline that does. */
  readonly truncated: string[];
  /** How many pipeline stages are running. */
  stages: number;
}

/** Where a command runs. */
export interface Shell {
  readonly run: Run;
  readonly state: ShellState;
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
  /** Of the pipeline that the command is in. */
  readonly outputs?: PipelineFiles;
}
