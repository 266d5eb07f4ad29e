import { InvalidArgumentError, Option, type Command } from 'commander';
import { withConnectionOptions } from '../client';
import type { LoadOptions } from '../load';

function between(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export function loadCommand(program: Command): void {
  const tso = program
    .command('load')
    .description('put a sandbox under load')
    .command('tso')
    .description('press on the TSO/E session quotas as temporary users, and check that they hold')
    .option('--users <count>', 'how many users', between(1, 1000), 3)
    .option('--clients <count>', 'concurrent clients for each user and kind of session', between(1, 1000), 50)
    .addOption(
      new Option('--mode <mode>', 'the kind of session').choices(['stateless', 'stateful', 'mixed']).default('mixed'),
    )
    .option('--duration <seconds>', 'how long the load lasts, the ramp included', between(1, 3600), 20)
    .option(
      '--ramp <seconds>',
      'how long until all clients have started (default: a quarter of the duration)',
      between(0, 3600),
    )
    .option('--hold <seconds>', 'how long a client keeps each session', between(0, 120), 2)
    .option('--json [file]', 'write the report as JSON, to the file or in place of the text')
    .option('--html <file>', 'write the report as one page with plots');
  withConnectionOptions(tso)
    .addHelpText(
      'after',
      '\nExit codes: 0 passed, 1 could not run, 2 failed (a quota was passed, a slot leaked,\nnothing was admitted, or the sandbox went away or was reset), 130 interrupted.',
    )
    .action(async (options: LoadOptions) => {
      const { loadTso } = await import('../load');
      process.exitCode = await loadTso(options);
    });
}
