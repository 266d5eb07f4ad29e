import { type Handle, SPECIAL_ARRAYS, SPECIAL_SCALARS } from '../syntax/tree';
import { LineReader } from './line-reader';
import type { Machine } from './machine';
import { truncate } from './operators';
import type { Run } from './requests';
import { toText } from './values';

/** What `<STDIN>` and `<>` read. */
export class ScriptInput {
  private readonly stdin: LineReader;
  /** Where `<>` has got to: undefined before its first line, and between files. */
  private current: LineReader | undefined;
  private started = false;
  private readonly linesRead = { STDIN: 0n, ARGV: 0n };
  private lastRead: Handle | undefined;

  constructor(private readonly machine: Machine) {
    this.stdin = new LineReader('stdin', machine.meter);
  }

  /** Such as `, <STDIN> line 3`, for messages. */
  get position(): string {
    const { lastRead } = this;
    return lastRead ? `, <${lastRead === 'ARGV' ? '' : lastRead}> line ${this.linesRead[lastRead]}` : '';
  }

  *readLine(handle: Handle): Run<string | undefined> {
    const line = yield* handle === 'STDIN' ? this.stdin.next() : this.nextOfArguments();
    if (line !== undefined) {
      const counter = this.machine.scalar(SPECIAL_SCALARS['.']);
      // The script may have set `$.`, which belongs to the handle last read.
      const count = truncate(counter.get());
      if (this.lastRead && typeof count === 'bigint') this.linesRead[this.lastRead] = count;
      this.lastRead = handle;
      counter.set(++this.linesRead[handle]);
    }
    return line;
  }

  /** The files in @ARGV one after another, or stdin if it names none. */
  private *nextOfArguments(): Run<string | undefined> {
    const names = this.machine.array(SPECIAL_ARRAYS.ARGV);
    if (!this.started && names.length === 0) names.push(['-']);
    this.started = true;
    for (;;) {
      const line = this.current && (yield* this.current.next());
      if (line !== undefined || names.length === 0) return line;
      this.current = yield* this.open(toText(names.remove('shift')));
    }
  }

  private *open(path: string): Run<LineReader | undefined> {
    this.machine.scalar(SPECIAL_SCALARS.ARGV).set(path);
    if (path === '-') return this.stdin;
    const failure = yield { kind: 'open', path };
    if (failure === undefined) return new LineReader('file', this.machine.meter);
    this.machine.write('stderr', this.machine.locate(`Can't open ${failure}`));
    return undefined;
  }
}
