import type { Plan } from './plan';
import { sum, verdictOf, type Report } from './report';
import { formatCell, tablesOf, type Table } from './tables';
import type { Moment, Tally } from './tally';

/** Where a line cannot be redrawn, as in a CI log, one is printed this often. */
const LOGGED_EVERY_SECONDS = 5;
const CLEAR_LINE = '\r\x1b[K';

/** Progress goes to stderr, which keeps stdout for the report. */
export function say(line: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${line}\n`);
}

export function showProgress({ durationSeconds }: Plan, { second, sessions, latencyMs }: Moment, tally: Tally): void {
  const line = [
    second > durationSeconds ? 'finishing' : `${second}/${durationSeconds} s`,
    `open ${sessions ? sessions.stateless + sessions.stateful : '-'}`,
    `admitted ${tally.admitted.stateless + tally.admitted.stateful}`,
    `refused ${sum(tally.refusals.values())}`,
    `p99 ${latencyMs ? `${latencyMs.p99} ms` : '-'}`,
  ].join('   ');
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + line);
  else if (second === 1 || second % LOGGED_EVERY_SECONDS === 0) say(line);
}

function tableText({ title, head, rows }: Table): string {
  const cells = [head, ...rows].map((row) => row.map(formatCell));
  const widths = head.map((_, column) => Math.max(...cells.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number): string =>
    typeof rows[0]![column] === 'number' ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!);
  return [title, ...cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd())].join('\n');
}

export function reportText(report: Report): string {
  const verdict = `${report.passed ? 'PASS' : 'FAIL'}  ${verdictOf(report).join('\n      ')}`;
  return `\n${[...tablesOf(report).map(tableText), verdict].join('\n\n')}\n`;
}
