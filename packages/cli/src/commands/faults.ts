import type { Command } from 'commander';
import { ClientError } from '../client';
import { controlCommand, numberArgument, report, table, type ControlOptions } from '../control';

interface Fault {
  id: string;
  method?: string;
  path?: string;
  userid?: string;
  probability: number;
  count?: number;
  remaining?: number;
  delayMs?: number;
  drop?: true;
  error?: string;
  detail?: string;
}

function faultTable(faults: Fault[]): string {
  return table(
    ['ID', 'EFFECT', 'METHOD', 'PATH', 'USERID', 'PROBABILITY', 'REMAINING'],
    faults.map(({ id, error, drop, delayMs, method, path, userid, probability, remaining }) => {
      const effect = error ?? (drop ? 'drop' : `delay ${delayMs} ms`);
      return [id, effect, method, path, userid, probability, remaining];
    }),
  );
}

function add(options: ControlOptions & Omit<Fault, 'id'>): Promise<void> {
  const { method, path, userid, probability, count, delayMs, drop, error, detail } = options;
  if ([delayMs, drop, error].filter((effect) => effect !== undefined).length !== 1)
    throw new ClientError('Give exactly one of --delay-ms, --drop and --error.');
  const fault = { method, path, userid, probability, count, delayMs, drop, error, detail };
  return report<Fault>(options, ['POST', '/faults', fault], (added) => faultTable([added]));
}

export function faultsCommand(program: Command): void {
  const faults = program.command('faults').description('make requests slow, break off or fail');
  controlCommand(faults, 'list', 'list the faults', true).action((options: ControlOptions) =>
    report<{ faults: Fault[] }>(options, ['GET', '/faults'], (answer) => faultTable(answer.faults)),
  );
  controlCommand(faults, 'add', 'add a fault')
    .option('--delay-ms <milliseconds>', 'hold the request, then serve it', numberArgument)
    .option('--drop', 'close the connection without an answer')
    .option('--error <id>', 'answer with an error that "faults errors" lists, such as tso:38')
    .option('--detail <text>', "what fills the blanks of the error's text")
    .option('--method <method>', 'only requests with this method')
    .option('--path <wildcard>', "only these paths, such as '/zosmf/tsoApp/*'")
    .option('--userid <userid>', "only this user's requests")
    .option('--probability <0..1>', 'the chance for each request (default: 1)', numberArgument)
    .option('--count <n>', 'stop after this many (default: never)', numberArgument)
    .action(add);
  controlCommand(faults, 'delete <id>', 'delete a fault').action((id: string, options: ControlOptions) =>
    report(options, ['DELETE', `/faults/${encodeURIComponent(id)}`], () => `Deleted the fault ${id}.`),
  );
  controlCommand(faults, 'clear', 'delete every fault').action((options: ControlOptions) =>
    report(options, ['DELETE', '/faults'], () => 'Deleted every fault.'),
  );
  controlCommand(faults, 'errors', 'list the errors that a fault can answer with').action((options: ControlOptions) =>
    report<{ errors: { id: string; status: number; text: string }[] }>(
      options,
      ['GET', '/faults/errors'],
      ({ errors }) =>
        table(
          ['ID', 'STATUS', 'TEXT'],
          errors.map(({ id, status, text }) => [id, status, text]),
        ),
    ),
  );
}
