import { WorkerPool } from '@zsandbox/platform/workers';
import { compilePattern, type Match, type Pattern, type PatternOptions } from '@zsandbox/shared/patterns';
import { WorkMeter } from './lines';
import type { SearchTasks } from './search-tasks';

/** A search that could take more steps, some ten milliseconds' worth, leaves the event loop. */
const MAX_INLINE_STEPS = 2 ** 18;

const searchers = new WorkerPool<SearchTasks>({ worker: 'zfile-runner/line-search', threads: 2 });

/** A user's pattern. Ordinary lines are searched at once, and costly ones in a worker thread. */
export class LinePattern {
  private readonly pattern: Pattern;
  private readonly meter = new WorkMeter();

  constructor(
    private readonly source: string,
    private readonly options: PatternOptions,
  ) {
    this.pattern = compilePattern(source, options);
  }

  get groupCount(): number {
    return this.pattern.groupCount;
  }

  test(text: string): boolean | Promise<boolean> {
    if (!this.isCostly(text)) return this.pattern.test(text);
    return searchers.run('test', { source: this.source, options: this.options, text });
  }

  /** Gives each match to `take` until that returns false. */
  async forEachMatch(text: string, take: (match: Match) => boolean, pause: () => Promise<void>): Promise<void> {
    const { source, options } = this;
    let after: number | undefined;
    for (let finished = false; !finished;) {
      const batch = this.isCostly(text)
        ? await searchers.run('findSome', { source, options, text, after })
        : { matches: this.pattern.findAll(text), finished: true };
      for (const match of batch.matches) {
        if (!take(match)) return;
        if (this.meter.isPauseDueAfter(text)) await pause();
        after = match.end;
      }
      finished = batch.finished;
    }
  }

  /** Throws if the line is beyond what the pattern may search at all. */
  private isCostly(text: string): boolean {
    this.pattern.checkSearchable(text);
    return this.pattern.size * text.length > MAX_INLINE_STEPS;
  }
}
