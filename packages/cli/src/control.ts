import { InvalidArgumentError, type Command } from 'commander';
import { Client, ClientError, withConnectionOptions, type ConnectionOptions } from './client';

// What the subcommands that drive /sandbox/v1 share.

export interface ControlOptions extends ConnectionOptions {
  json?: boolean;
}

export const CONTROL_API = '/sandbox/v1';

export function controlCommand(parent: Command, usage: string, description: string, isDefault = false): Command {
  const command = withConnectionOptions(parent.command(usage, { isDefault }).description(description));
  if (isDefault) explainDefault(parent, command);
  return command.option('--json', 'print the answer as JSON');
}

/** A group's default command gets whatever names no other, so a mistake would be blamed on it. */
function explainDefault(group: Command, command: Command): void {
  const [groupName, name] = [group.name(), command.name()];
  group.addHelpText('after', `\nAlone it does "${name}". For the options, see: zsandbox ${groupName} ${name} --help`);
  command.allowExcessArguments().hook('preAction', ({ args: [word] }) => {
    if (word === undefined) return;
    const names = group.commands.map((each) => each.name());
    throw new ClientError(
      names.includes(word)
        ? `Put the options after "${groupName} ${word}".`
        : `"${groupName}" has no command ${word}, only ${names.join(', ')}.`,
    );
  });
}

/** Makes one call, and prints the answer in words or, with --json, as it came. */
export async function report<T>(
  options: ControlOptions,
  [method, path, body]: [method: string, path: string, body?: unknown],
  describe: (answer: T) => string,
): Promise<void> {
  print(options, await new Client(options).call<T>(method, CONTROL_API + path, body), describe);
}

export function print<T>({ json }: ControlOptions, answer: T, describe: (answer: T) => string): void {
  console.log(json ? JSON.stringify(answer ?? {}, null, 2) : describe(answer));
}

/** Cells hold what users sent, which must not steer the terminal. */
export function table(head: string[], rows: (string | number | undefined)[][]): string {
  const lines = [head, ...rows.map((row) => row.map((cell) => String(cell ?? '-').replace(/\p{Cc}/gu, '?')))];
  const widths = head.map((_, column) => Math.max(...lines.map((line) => line[column]!.length)));
  return lines
    .map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function numberArgument(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('It must be a number, 0 or more.');
  return Number(text);
}
