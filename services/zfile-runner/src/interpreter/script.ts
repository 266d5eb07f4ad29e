import type { Chain, Script } from '@zsandbox/shared/shell';
import { toEbcdic } from '@zsandbox/shared/codepages';
import { runPipeline, type BeforeLastCommit } from './pipeline';
import type { Shell } from './shell';
import { reportFailure } from './stage';

/** Runs the chains in turn, and gives the exit code of the last command that ran. */
export async function runScript(script: Script, shell: Shell, beforeLastCommit?: BeforeLastCommit): Promise<number> {
  const { state } = shell;
  for (const chain of script) {
    if (state.exiting) break;
    if (chain.queued) state.lastExitCode = await enqueue(chain, shell);
    else await runChain(chain, shell, chain === script.at(-1) ? beforeLastCommit : undefined);
  }
  return script.length > 0 ? state.lastExitCode : 0;
}

async function runChain({ pipelines }: Chain, shell: Shell, beforeLastCommit?: BeforeLastCommit): Promise<void> {
  const { state } = shell;
  for (const pipeline of pipelines) {
    if (state.exiting || pipeline.condition === (state.lastExitCode === 0 ? '||' : '&&')) continue;
    const isLast = pipeline === pipelines.at(-1);
    state.lastExitCode = await runPipeline(pipeline.stages, shell, runScript, isLast ? beforeLastCommit : undefined);
  }
}

async function enqueue({ source }: Chain, shell: Shell): Promise<number> {
  const { run, state } = shell;
  await run.pacer.pause();
  try {
    state.lastJobId = await run.enqueue(run.host, source.trimStart(), state.nested().toStart());
  } catch (error) {
    return reportFailure(error, shell);
  }
  await run.screen.stdout.write(toEbcdic(`Job ${state.lastJobId} queued\n`));
  return 0;
}
