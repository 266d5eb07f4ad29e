import { findStat } from '@zsandbox/host/files';
import type { Script, Stage } from '@zsandbox/shared/shell';
import { parseArguments } from '../commands/options';
import { Expander } from './expander';
import { asCommandError } from './failures';
import type { Shell } from './shell';

/** The estimate must stay cheap beside the command itself. */
const MAX_FILES_MEASURED = 1000;

/** The command will report the error when it runs. */
const ignoreUserError = (error: unknown): undefined => void asCommandError(error);

function stagesOf(script: Script): Stage[] {
  return script
    .filter(({ queued }) => !queued)
    .flatMap(({ pipelines }) => pipelines.flatMap(({ stages }) => stages))
    .flatMap((stage) => (stage.kind === 'group' ? [stage, ...stagesOf(stage.body)] : [stage]));
}

async function inputsOf(stage: Stage, expander: Expander, { run }: Shell): Promise<string[]> {
  const inputs: string[] = [];
  for (const redirection of stage.redirections) {
    if (redirection.kind === 'read') inputs.push(await expander.text(redirection.path));
  }
  if (stage.kind === 'group') return inputs;
  const command = run.commands.get((await expander.words(stage.words.slice(0, 1)))[0] ?? '');
  if (!command?.inputFiles) return inputs;
  return inputs.concat(command.inputFiles(parseArguments(command, (await expander.words(stage.words)).slice(1))));
}

/**
 * Adds up the files that the commands name as input, without running anything. So it cannot see what a substitution,
 * a script or an earlier command of the line would decide.
 */
export async function inputExceeds(thresholdBytes: number, script: Script, shell: Shell): Promise<boolean> {
  const expander = new Expander(shell, () => Promise.resolve(0));
  let bytes = 0;
  let measured = 0;
  for (const stage of stagesOf(script)) {
    for (const input of (await inputsOf(stage, expander, shell).catch(ignoreUserError)) ?? []) {
      if (++measured > MAX_FILES_MEASURED) return false;
      await shell.run.pacer.pause();
      const file =
        input === '-' ? undefined : await findStat(shell.run.host, shell.state.resolve(input)).catch(ignoreUserError);
      if (file?.type === 'file' && (bytes += file.size) > thresholdBytes) return true;
    }
  }
  return false;
}
