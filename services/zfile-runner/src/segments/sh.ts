import { LimitError } from '@zsandbox/platform/errors';
import { fromEbcdic } from '@zsandbox/shared/codepages';
import { parseScript, ShellSyntaxError } from '@zsandbox/shared/shell';
import type { Command, CommandContext } from '../commands/command';
import { CommandError } from '../commands/errors';
import { EXIT_CANNOT_RUN, EXIT_MISUSE } from '../interpreter/failures';
import { FIRST_LINE_BYTES, uploadMistake } from '../interpreter/first-line';
import { runCommand } from '../interpreter/invoke';
import { runScript } from '../interpreter/script';
import { ByteCollector } from '../streams/byte-collector';
import type { Segment } from './segment';

function checkSize(bytes: number, { host }: CommandContext): void {
  const { scriptBytes } = host.config.limits;
  if (bytes > scriptBytes) throw new LimitError('limits.scriptBytes', scriptBytes);
}

async function readScript(context: CommandContext, path: string): Promise<string> {
  const collector = new ByteCollector();
  for await (const chunk of await context.openInput(path)) {
    checkSize(collector.length + chunk.length, context);
    collector.write(chunk);
  }
  const mistake = uploadMistake(collector.bytes().subarray(0, FIRST_LINE_BYTES));
  if (mistake) throw new CommandError(`${path}: ${mistake}`, EXIT_CANNOT_RUN);
  return fromEbcdic(collector.bytes());
}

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
    checkSize(text.length, context);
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
