import { createHistogram, type RecordableHistogram } from 'node:perf_hooks';
import { noPeaks, peaksAmong, raise, type Peaks } from './occupancy';
import type { Kind } from './plan';
import type { Session } from './target';

const OPERATIONS = ['stateless command', 'stateful start', 'stateful command', 'stateful end', 'refusal'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** In milliseconds. */
export type Percentiles = Record<'p50' | 'p90' | 'p95' | 'p99' | 'max', number>;

export interface Refusal {
  reasonCode: number;
  reason: string;
  count: number;
}

/** What happened in the second that ended at `second`. Sessions are the most that were seen at once. */
export interface Moment {
  second: number;
  admitted: number;
  refused: number;
  failed: number;
  sessions: Record<Kind, number> | null;
  peaks: Peaks | null;
  latencyMs: Percentiles | null;
}

const newMoment = (second: number): Moment => ({
  second,
  admitted: 0,
  refused: 0,
  failed: 0,
  sessions: null,
  peaks: null,
  latencyMs: null,
});

/** The histograms hold microseconds. */
function percentilesOf(histogram: RecordableHistogram): Percentiles {
  const at = (percent: number): number => Math.round(histogram.percentile(percent) / 100) / 10;
  return { p50: at(50), p90: at(90), p95: at(95), p99: at(99), max: at(100) };
}

/** Counts the outcomes of a run, in all and second by second. */
export class Tally {
  readonly admitted: Record<Kind, number> = { stateless: 0, stateful: 0 };
  readonly refusals = new Map<number, Refusal>();
  /** By cause: the requests that got neither a session nor a reason code. */
  readonly failures = new Map<string, number>();
  readonly peaks = noPeaks();
  readonly timeline: Moment[] = [];
  private readonly latencies = new Map(OPERATIONS.map((operation) => [operation, createHistogram()]));
  private readonly recentLatency = createHistogram();
  private moment = newMoment(1);

  admit(kind: Kind): void {
    this.admitted[kind]++;
    this.moment.admitted++;
  }

  refuse(reasonCode: number, reason: string): void {
    this.refusals.set(reasonCode, { reasonCode, reason, count: (this.refusals.get(reasonCode)?.count ?? 0) + 1 });
    this.moment.refused++;
  }

  fail(cause: string): void {
    this.failures.set(cause, (this.failures.get(cause) ?? 0) + 1);
    this.moment.failed++;
  }

  time(operation: Operation, milliseconds: number): void {
    const microseconds = Math.max(1, Math.round(milliseconds * 1000));
    this.latencies.get(operation)!.record(microseconds);
    this.recentLatency.record(microseconds);
  }

  /** Takes the sessions that the sandbox had open at one instant. */
  sample(open: Session[]): void {
    const seen = peaksAmong(open);
    raise(this.peaks, seen);
    raise((this.moment.peaks ??= noPeaks()), seen);
    const stateless = open.filter(({ kind }) => kind === 'stateless').length;
    const most = this.moment.sessions;
    if (!most || open.length > most.stateless + most.stateful)
      this.moment.sessions = { stateless, stateful: open.length - stateless };
  }

  /** Closes the present second of the timeline, and gives it. */
  tick(): Moment {
    const closed = {
      ...this.moment,
      latencyMs: this.recentLatency.count > 0 ? percentilesOf(this.recentLatency) : null,
    };
    this.timeline.push(closed);
    this.recentLatency.reset();
    this.moment = newMoment(closed.second + 1);
    return closed;
  }

  latencyTable(): ({ operation: Operation; count: number } & Percentiles)[] {
    return [...this.latencies]
      .filter(([, histogram]) => histogram.count > 0)
      .map(([operation, histogram]) => ({ operation, count: histogram.count, ...percentilesOf(histogram) }));
  }
}
