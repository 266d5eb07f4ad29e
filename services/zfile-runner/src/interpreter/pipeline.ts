import type { Stage } from '@zsandbox/shared/shell';
import { pacedInput, pacedOutput } from '../streams/paced';
import { BrokenPipe, Pipe } from '../streams/pipe';
import type { ScriptRunner } from './expander';
import { overLimit } from './failures';
import type { PendingFile } from './pending-file';
import { PipelineFiles } from './pipeline-files';
import type { Shell } from './shell';
import { hasSubstitution, reportFailure, RunningStage } from './stage';

/** Called when all that is left of a command line is one commit, with the exit code that it will then have. */
export type BeforeLastCommit = (exitCode: number) => Promise<void>;

/** Runs the stages concurrently, then commits their files. The exit code is that of the last stage. */
export async function runPipeline(
  stages: readonly Stage[],
  shell: Shell,
  runScript: ScriptRunner,
  beforeLastCommit?: BeforeLastCommit,
): Promise<number> {
  const { run } = shell;
  const { limits } = run.host.config;
  await run.pacer.pause();
  if (run.stages + stages.length > limits.stages) throw overLimit(limits, 'stages', 'too many commands run at once');

  run.stages += stages.length;
  const pipes = stages.slice(1).map(() => new Pipe());
  const outputs = new PipelineFiles(run, shell.outputs);
  const running = stages.map((stage, index) => {
    const isFinal = beforeLastCommit !== undefined && index === stages.length - 1;
    return new RunningStage(stage, connect(shell, pipes[index - 1], pipes[index]), outputs, runScript, isFinal);
  });
  try {
    // Every file is opened before any stage starts. A substitution may read its pipe, so it cannot be waited for.
    const go = Promise.allSettled(
      running.filter((_, index) => !hasSubstitution(stages[index]!)).map(({ opened }) => opened),
    );
    const exitCode = await runStages(running, pipes, go);
    return await commitFiles(outputs.pending, shell, exitCode, beforeLastCommit);
  } finally {
    run.stages -= stages.length;
    await Promise.all([outputs.release(), ...running.map(({ redirections }) => redirections.closeInputs())]);
  }
}

function connect(shell: Shell, from: Pipe | undefined, to: Pipe | undefined): Shell {
  if (!from && !to) return shell;
  const { pacer } = shell.run;
  return {
    ...shell,
    state: shell.state.subshell(),
    stdin: from ? pacedInput(from[Symbol.asyncIterator](), pacer) : shell.stdin,
    stdout: to ? pacedOutput(to, pacer) : shell.stdout,
  };
}

async function runStages(stages: RunningStage[], pipes: Pipe[], go: Promise<unknown>): Promise<number> {
  const endings = stages.map(async (stage, index) => {
    try {
      const exitCode = await stage.run(go);
      pipes[index - 1]?.fail(new BrokenPipe());
      pipes[index]?.end();
      return exitCode;
    } catch (error) {
      stage.redirections.shell.run.pacer.stop(error);
      for (const pipe of pipes) pipe.fail(error as Error);
      throw error;
    }
  });
  await Promise.allSettled(endings);
  return (await Promise.all(endings)).at(-1) ?? 0;
}

async function commitFiles(
  files: readonly PendingFile[],
  shell: Shell,
  commandExitCode: number,
  beforeLastCommit: BeforeLastCommit | undefined,
): Promise<number> {
  let exitCode = commandExitCode;
  for (const file of files) {
    if (file.failureSeen) {
      exitCode ||= 1;
      continue;
    }
    if (file === files.at(-1)) await beforeLastCommit?.(exitCode);
    try {
      await file.commit();
    } catch (error) {
      exitCode = await reportFailure(error, shell);
    }
  }
  return exitCode;
}
