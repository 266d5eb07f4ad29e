import type { Report } from './report';
import type { Limits } from './target';

const SHOWN_LEAKS = 20;

const QUOTA_MEANINGS: Record<keyof Limits, string> = {
  maxStateless: "one user's stateless sessions",
  maxStateful: "one user's stateful sessions",
  maxSessPerUser: "all of one user's sessions",
  maxSessions: 'all sessions of the system',
};

/** A column of numbers is aligned to the right. */
export interface Table {
  title: string;
  head: string[];
  rows: (string | number)[][];
}

export const formatCell = (cell: string | number): string =>
  typeof cell === 'number' ? cell.toLocaleString('en-US') : cell;

const stateOf = (peak: number, limit: number): string =>
  peak > limit ? 'EXCEEDED' : peak === limit ? 'reached, and held' : 'not reached';

/** The report's tables that have rows, for the terminal and the page alike. */
export function tablesOf({ admitted, refused, failed, quotas, latencyMs, leaked }: Report): Table[] {
  const tables: Table[] = [
    {
      title: 'Outcomes',
      head: ['Outcome', 'Count', 'Detail'],
      rows: [
        [
          'admitted',
          admitted.total,
          `${formatCell(admitted.stateless)} stateless, ${formatCell(admitted.stateful)} stateful`,
        ],
        ...refused.byReason.map(({ reasonCode, count, reason }) => [`refused, reason ${reasonCode}`, count, reason]),
        ...failed.byCause.map(({ cause, count }) => ['failed', count, cause]),
        ['leaked', leaked.length, 'sessions left after every client had finished'],
      ],
    },
    {
      title: 'Peak sessions',
      head: ['Quota', 'Counts', 'Peak', 'Limit', 'State'],
      rows: quotas.map(({ name, peak, limit }) => [name, QUOTA_MEANINGS[name], peak, limit, stateOf(peak, limit)]),
    },
    {
      title: 'Latency in ms, without the hold',
      head: ['Request', 'Count', 'p50', 'p90', 'p95', 'p99', 'max'],
      rows: latencyMs.map(({ operation, count, p50, p90, p95, p99, max }) => [
        operation,
        count,
        ...[p50, p90, p95, p99, max].map(Math.ceil),
      ]),
    },
    {
      title: leaked.length > SHOWN_LEAKS ? `The first ${SHOWN_LEAKS} leaked sessions` : 'Leaked sessions',
      head: ['User', 'ASID', 'Kind', 'Started'],
      rows: leaked.slice(0, SHOWN_LEAKS).map(({ userid, asid, kind, startedAt }) => [userid, asid, kind, startedAt]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
