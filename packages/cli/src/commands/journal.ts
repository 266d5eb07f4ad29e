import type { Command } from 'commander';
import { controlCommand, report, table, type ControlOptions } from '../control';

const FILTERS = ['userid', 'method', 'path', 'status', 'limit'] as const;
const COLUMNS = ['time', 'userid', 'method', 'status', 'ms', 'fault', 'path'] as const;

type Entry = Partial<Record<(typeof COLUMNS)[number], string | number>>;

function list(options: ControlOptions & Partial<Record<(typeof FILTERS)[number], string>>): Promise<void> {
  const query = new URLSearchParams(FILTERS.map((name): [string, string] => [name, options[name] ?? '']));
  return report<{ entries: Entry[] }>(options, ['GET', `/journal?${query.toString()}`], ({ entries }) =>
    table(
      COLUMNS.map((column) => column.toUpperCase()),
      entries.map((entry) => COLUMNS.map((column) => entry[column])),
    ),
  );
}

export function journalCommand(program: Command): void {
  const journal = program.command('journal').description('show the latest requests');
  controlCommand(journal, 'list', 'list requests, newest first', true)
    .option('--userid <userid>', "only this user's")
    .option('--method <method>', 'only those with this method')
    .option('--path <text>', 'text in the path, or a wildcard for all of it')
    .option('--status <status>', 'such as 404 or 5xx; 0 is a connection that broke off')
    .option('--limit <n>', 'at most this many (default: 100)')
    .action(list);
  controlCommand(journal, 'clear', 'empty the journal').action((options: ControlOptions) =>
    report(options, ['DELETE', '/journal'], () => 'Emptied the journal.'),
  );
}
