import { parseScript, ShellSyntaxError } from '@zsandbox/shared/shell';
import type { Command, CommandContext } from '../commands/command';
import { CommandError } from '../commands/errors';
import { EXIT_MISUSE } from '../interpreter/failures';
import { runCommand } from '../interpreter/invoke';
import { runScript } from '../interpreter/script';
import { checkScriptSize, readScript } from './read-script';
import type { Segment } from './segment';

const command: Command = {
  name: 'sh',
  summary: 'Run a file of ZFILE commands',
  options: [{ letter: 'c', value: 'commands', summary: 'run these commands instead of a file' }],
  operands: { syntax: '[path [parameter ...]]' },
  async run(context, args) {
    const { shell, host } = context;
    const [name = 'sh', ...parameters] = args.operands;
    const state = shell.state.forScript([name, ...parameters]);
    const text = args.value('c') ?? (await readScript(context, args.operands[0] ?? '-'));
    checkScriptSize(text.length, context);
    try {
      return await runScript(parseScript(text, { maxNesting: host.config.limits.nesting }), { ...shell, state });
    } catch (error) {
      if (!(error instanceof ShellSyntaxError)) throw error;
      throw new CommandError(args.operands.length > 0 ? `${name}: ${error.message}` : error.message, EXIT_MISUSE);
    }
  },
};

/** The segment behind /bin/sh. */
export const sh: Segment<CommandContext> = {
  name: 'QZSH',
  main: (context, args) => runCommand(command, context, args),
};
