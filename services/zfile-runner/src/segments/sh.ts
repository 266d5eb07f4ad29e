import { parseChains, ShellSyntaxError, type Chain, type Script } from '@zsandbox/shared/shell';
import type { Command, CommandContext } from '../commands/command';
import { CommandError } from '../commands/errors';
import { EXIT_MISUSE } from '../interpreter/failures';
import { runCommand } from '../interpreter/invoke';
import { runScript } from '../interpreter/script';
import { checkScriptSize, readScript } from './read-script';
import type { Segment } from './contract';

async function parse(context: CommandContext, text: string, errorPrefix: string): Promise<Script> {
  const chains: Chain[] = [];
  try {
    for (const chain of parseChains(text, { maxNesting: context.host.config.limits.nesting })) {
      chains.push(chain);
      await context.pause();
    }
  } catch (error) {
    throw error instanceof ShellSyntaxError ? new CommandError(errorPrefix + error.message, EXIT_MISUSE) : error;
  }
  return chains;
}

const command: Command = {
  name: 'sh',
  summary: 'Run a file of ZFILE commands',
  options: [{ letter: 'c', value: 'commands', summary: 'Run these commands instead of a file' }],
  operands: { syntax: '[path [parameter ...]]' },
  async run(context, args) {
    const { shell } = context;
    const [name = 'sh', ...parameters] = args.operands;
    const state = shell.state.forScript([name, ...parameters]);
    const text = args.value('c') ?? (await readScript(context, args.operands[0] ?? '-'));
    checkScriptSize(text.length, context);
    return runScript(await parse(context, text, args.operands.length > 0 ? `${name}: ` : ''), { ...shell, state });
  },
};

/** The segment behind /bin/sh. */
export const sh: Segment<CommandContext> = {
  name: 'QZSH',
  main: (context, args) => runCommand(command, context, args),
};
