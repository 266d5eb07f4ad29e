import { QUOTAS } from './occupancy';
import type { Kind, Plan } from './plan';
import type { Moment, Refusal, Tally } from './tally';
import type { Limits, Session } from './target';

interface Run {
  target: string;
  startedAt: string;
  plan: Plan;
  interrupted: boolean;
}

/** This is also the JSON report, so its names are public. */
export interface Report extends Run {
  passed: boolean;
  /** Why it did not pass. */
  problems: string[];
  admitted: Record<Kind | 'total', number>;
  refused: { total: number; byReason: Refusal[] };
  failed: { total: number; byCause: { cause: string; count: number }[] };
  quotas: { name: keyof Limits; peak: number; limit: number }[];
  latencyMs: ReturnType<Tally['latencyTable']>;
  leaked: Session[];
  timeline: Moment[];
}

export const sum = (rows: Iterable<{ count: number }>): number =>
  [...rows].reduce((total, { count }) => total + count, 0);

export function makeReport(run: Run, limits: Limits, tally: Tally, leaks: Session[] | Error): Report {
  const leaked = leaks instanceof Error ? [] : leaks;
  const admitted = { total: tally.admitted.stateless + tally.admitted.stateful, ...tally.admitted };
  const byReason = [...tally.refusals.values()].sort((a, b) => a.reasonCode - b.reasonCode);
  const byCause = Array.from(tally.failures, ([cause, count]) => ({ cause, count }));
  const quotas = QUOTAS.map((name) => ({ name, peak: tally.peaks[name], limit: limits[name] }));

  const problems = quotas
    .filter(({ peak, limit }) => peak > limit)
    .map(
      ({ name, peak, limit }) => `The quota ${name} was passed: ${peak} sessions were open, and ${limit} are allowed.`,
    );
  if (leaked.length > 0) problems.push(`Sessions leaked: ${leaked.length} remained after every client had finished.`);
  if (leaks instanceof Error) problems.push(`Leaks could not be looked for. ${leaks.message}`);
  if (admitted.total === 0) problems.push('No session was admitted, so nothing was tested.');
  return {
    passed: problems.length === 0,
    problems,
    ...run,
    admitted,
    refused: { total: sum(byReason), byReason },
    failed: { total: sum(byCause), byCause },
    quotas,
    latencyMs: tally.latencyTable(),
    leaked,
    timeline: tally.timeline,
  };
}

export function verdictOf({ passed, problems, failed, interrupted }: Report): string[] {
  const sentences = passed ? ['Every quota held and no slot leaked.'] : [...problems];
  if (failed.total > 0) sentences.push(`Failures other than refusals: ${failed.total}. See Outcomes.`);
  if (interrupted) sentences.push('The run was interrupted before its time.');
  return sentences;
}
