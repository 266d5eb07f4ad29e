import type { Command, CommandContext } from '../commands/command';
import { UsageError } from '../commands/errors';
import { listedName } from '../commands/help';
import { syntaxLine } from '../commands/help-text';
import { parseArguments } from '../commands/options';
import { BrokenPipe } from '../streams/pipe';
import { findActivation } from './activation';
import { createContext } from './context';
import { asCommandError, EXIT_BROKEN_PIPE } from './failures';
import { OpenFiles } from './open-files';
import type { PipelineFiles } from './pipeline-files';
import type { Shell } from './shell';

/** Runs a command, or activates a segment or script. Gives the exit code. For `heir`, see OpenFiles. */
export async function invoke(words: readonly string[], shell: Shell, heir?: PipelineFiles): Promise<number> {
  await shell.run.pacer.pause();
  const [name = '', ...args] = words;
  const command = shell.run.commands.get(listedName(name));
  if (command) return runProgram(command.name, shell, (context) => runCommand(command, context, args), heir);

  return runProgram('ZFILE', shell, async () => {
    const activation = await findActivation(name, args, shell);
    return runProgram(
      activation.name,
      shell,
      async (context) => (await activation.segment.main(context, activation.args)) ?? 0,
    );
  });
}

export async function runCommand(command: Command, context: CommandContext, words: readonly string[]): Promise<number> {
  try {
    return await command.run(context, parseArguments(command, words));
  } catch (error) {
    const exitCode = await report(error, context, command.failureCode);
    if (error instanceof UsageError) await context.stderr.printLine(syntaxLine(command));
    return exitCode;
  }
}

async function runProgram(
  name: string,
  shell: Shell,
  main: (context: CommandContext) => Promise<number>,
  heir?: PipelineFiles,
): Promise<number> {
  const files = new OpenFiles(shell, heir);
  const context = createContext(name, shell, files, invoke);
  try {
    return await main(context);
  } catch (error) {
    return await report(error, context);
  } finally {
    await files.release();
  }
}

async function report(error: unknown, context: CommandContext, failureCode = 1): Promise<number> {
  // A library may wrap the reason for an abort in an error of its own.
  context.signal.throwIfAborted();
  if (error instanceof BrokenPipe) return EXIT_BROKEN_PIPE;
  const { message, exitCode = failureCode } = asCommandError(error);
  await context.warn(message);
  return exitCode;
}
