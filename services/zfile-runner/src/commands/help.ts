import type { Command } from './command';
import { CommandError } from './errors';
import { ACTIVATION_SYNTAX, helpLines, twoColumns } from './help-text';

/** The name under which a command is listed. Only HELP has others. */
export function listedName(typed: string): string {
  return /^(?:help|\?)$/i.test(typed) ? 'HELP' : typed;
}

function overview(commands: Iterable<Command>): string[] {
  const rows = Array.from(commands, ({ name, summary }) => [name, summary] as const);
  return [
    'ZFILE commands:',
    ...twoColumns(rows.sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))),
    'Enter ZFILE HELP name for the syntax of one command.',
    'To activate a segment or script, name an executable file that starts with #!xxxx or #!/path.',
    ACTIVATION_SYNTAX,
  ];
}

export const help: Command = {
  name: 'HELP',
  summary: 'List the commands, or explain one (also: ZFILE ?)',
  options: [],
  operands: { syntax: '[name]', max: 1 },
  async run({ stdout, shell }, { operands: [name] }) {
    const { commands } = shell.run;
    const command = name === undefined ? undefined : commands.get(listedName(name));
    if (name !== undefined && !command)
      throw new CommandError(`${name}: not one of the commands that ZFILE HELP lists`);
    await stdout.printLine((command ? helpLines(command) : overview(commands.values())).join('\n'));
    return 0;
  },
};
