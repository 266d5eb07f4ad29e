import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { Client, ClientError, withConnectionOptions, type ConnectionOptions } from '../client';
import { runConsole } from '../zfile/console';
import { issue } from '../zfile/issue';

interface ZfileOptions extends ConnectionOptions {
  raw?: boolean;
  queue?: boolean;
  stdin?: boolean;
}

async function run(command: string | undefined, options: ZfileOptions): Promise<number> {
  const client = new Client(options);
  const { raw, queue } = options;
  if (command === undefined) {
    if (options.stdin) throw new ClientError('--stdin needs a command, because the console reads its commands there.');
    return runConsole((line, signal) => issue(client, line, { raw, queue, signal }));
  }
  const stdin = options.stdin ? await text(process.stdin) : undefined;
  const interrupted = new AbortController();
  process.once('SIGINT', () => interrupted.abort());
  return issue(client, command, { raw, queue, stdin, signal: interrupted.signal });
}

export function zfileCommand(program: Command): void {
  withConnectionOptions(program.command('zfile'))
    .description('issue a ZFILE command, or open a console')
    .argument('[command]', "the command in quotes, such as 'ZFILE ls -l /etc'")
    .option('--raw', "print the command's stdout and stderr instead of the console display")
    .option('--stdin', 'pass standard input to the command')
    .option('--queue', 'run it through the queue whatever its size')
    .showHelpAfterError("Put the whole command in quotes, as in: zsandbox zfile 'ls -l'. Add --help for the options.")
    .action(async (command: string | undefined, options: ZfileOptions) => {
      // A reader such as head may leave early.
      process.stdout.on('error', () => process.exit());
      process.exitCode = await run(command, options);
    });
}
