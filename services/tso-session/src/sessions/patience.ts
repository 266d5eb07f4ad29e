import type { Clock } from '@zsandbox/host/clock';

/** How long a request waits for a prompt: in all, and since the last new line. */
export interface WaitRule {
  totalMs: number;
  silenceMs?: number;
  /** Answer as soon as there is any output. */
  eager?: true;
}

interface Moment {
  sandbox: number;
  real: number;
}

/** Time passes on whichever clock is ahead, so moving the sandbox clock ends a wait and freezing it prolongs none. */
export class Patience {
  private readonly started: Moment;
  private lastNews: Moment;
  private lineCount = 0;

  constructor(
    private readonly clock: Pick<Clock, 'now'>,
    private readonly rule: WaitRule,
  ) {
    this.started = this.lastNews = this.moment();
  }

  /** How much longer to wait, given how many lines there are by now. Zero means answer. */
  remainingMs(lineCount: number): number {
    const { totalMs, silenceMs = Infinity, eager } = this.rule;
    if (eager && lineCount > 0) return 0;
    if (lineCount > this.lineCount) this.lastNews = this.moment();
    this.lineCount = lineCount;
    return Math.max(0, Math.min(totalMs - this.since(this.started), silenceMs - this.since(this.lastNews)));
  }

  private moment(): Moment {
    return { sandbox: this.clock.now(), real: Date.now() };
  }

  private since({ sandbox, real }: Moment): number {
    return Math.max(this.clock.now() - sandbox, Date.now() - real);
  }
}
