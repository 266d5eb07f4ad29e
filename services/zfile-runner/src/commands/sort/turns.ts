import { EventEmitter, once } from 'node:events';
import { CommandError } from '../errors';

const MAX_IN_ONE_LINE = 8;

export interface Sorter {
  /** The same for all the sorts of one command line. */
  readonly line: object;
  readonly userid: string;
  readonly signal: AbortSignal;
}

/** Bounds the memory of a process's large sorts, by letting only so many run at once. One user gets at most half. */
export class Turns {
  private readonly running = new Set<Sorter>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  /** Waits for a turn, and gives the function that ends it. */
  async take(sorter: Sorter, atOnce: number): Promise<() => void> {
    while (!this.mayRun(sorter, atOnce)) await once(this.changes, 'change', { signal: sorter.signal });
    this.running.add(sorter);
    // Another sort of the same line may be waiting.
    this.changes.emit('change');
    return () => {
      this.running.delete(sorter);
      this.changes.emit('change');
    };
  }

  private mayRun({ line, userid }: Sorter, atOnce: number): boolean {
    const others = [...this.running];
    const inLine = others.filter((other) => other.line === line).length;
    if (inLine === MAX_IN_ONE_LINE) {
      throw new CommandError(`over the limit of ${MAX_IN_ONE_LINE} large sorts at once in one command line`);
    }
    // The sorts of one line feed each other, so one that waited for another might wait for ever.
    if (inLine > 0) return true;
    return others.length < atOnce && 2 * others.filter((other) => other.userid === userid).length < atOnce;
  }
}
