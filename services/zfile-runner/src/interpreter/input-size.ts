import { findStat } from '@zsandbox/host/files';
import type { Script, Stage } from '@zsandbox/shared/shell';
import { listedName } from '../commands/help';
import { parseArguments } from '../commands/options';
import { Expander } from './expander';
import { asCommandError } from './failures';
import type { Shell } from './shell';

/** The estimate must stay cheap beside the command itself. */
const MAX_FILES_MEASURED = 1000;

/** The command will report the error when it runs. */
const ignoreUserError = (error: unknown): undefined => void asCommandError(error);

const inSubshell = (shell: Shell): Shell => ({ ...shell, state: shell.state.subshell() });

/** The files that a stage names as input. Assignments and `cd` change the state, as they will when they run. */
async function inputsOf(stage: Stage, shell: Shell): Promise<readonly string[]> {
  const { run, state } = shell;
  const expander = new Expander(shell, () => Promise.resolve(0));
  const inputs: string[] = [];
  for (const redirection of stage.redirections) {
    if (redirection.kind === 'read') inputs.push(await expander.text(redirection.path));
  }
  if (stage.kind === 'group') return inputs;
  const [name] = await expander.words(stage.words.slice(0, 1));
  if (name === undefined) {
    for (const { name: variable, value } of stage.assignments) state.assign(variable, await expander.text(value));
    return inputs;
  }
  const args = async (): Promise<string[]> => (await expander.words(stage.words)).slice(1);
  const command = run.commands.get(listedName(name));
  // A segment or script declares nothing, so any of its parameters may be a file that it reads.
  if (!command) return inputs.concat(await args());
  if (name === 'cd') state.cwd = state.resolve((await args()).at(-1) ?? state.parameter('HOME') ?? '.');
  return command.inputFiles ? inputs.concat(command.inputFiles(parseArguments(command, await args()))) : inputs;
}

async function* inputPaths(script: Script, shell: Shell): AsyncGenerator<string> {
  for (const { stages } of script.flatMap(({ queued, pipelines }) => (queued ? [] : pipelines))) {
    for (const stage of stages) {
      const own = stages.length > 1 || stage.kind === 'group' ? inSubshell(shell) : shell;
      for (const input of (await inputsOf(stage, own).catch(ignoreUserError)) ?? []) {
        if (input !== '-') yield own.state.resolve(input);
      }
      if (stage.kind === 'group') yield* inputPaths(stage.body, own);
    }
  }
}

/**
 * Adds up the files that the commands name as input, without running anything. So it cannot see what a substitution
 * or a script would name, or a file that the line itself makes.
 */
export async function inputExceeds(thresholdBytes: number, script: Script, shell: Shell): Promise<boolean> {
  const { host, pacer } = shell.run;
  let bytes = 0;
  let measured = 0;
  for await (const path of inputPaths(script, inSubshell(shell))) {
    if (++measured > MAX_FILES_MEASURED) return false;
    await pacer.pause();
    const file = await findStat(host, path).catch(ignoreUserError);
    if (file?.type === 'file' && (bytes += file.size) > thresholdBytes) return true;
  }
  return false;
}
