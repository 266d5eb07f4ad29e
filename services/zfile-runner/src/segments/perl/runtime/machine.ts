import { SPECIAL_SCALARS } from '../syntax/tree';
import { ScriptInput } from './input';
import { Meter } from './meter';
import { ArrayVariable, type Place, ScalarVariable } from './variables';

export type Stream = 'stdout' | 'stderr';

export interface Written {
  readonly stream: Stream;
  text: string;
}

export interface Invocation {
  /** The script's path, or `-e`. */
  readonly name: string;
  readonly source: string;
  /** The letters of the command line's switches. */
  readonly switches: string;
  readonly args: readonly string[];
  readonly env: ReadonlyMap<string, string>;
  readonly memoryBytes: number;
}

/** The state of one running script. Variables are found by the slots that the parser gave them. */
export class Machine {
  readonly meter: Meter;
  readonly input: ScriptInput;
  /** Not yet handed over. */
  readonly output: Written[] = [];
  /** The line of the statement being run. */
  line = 1;
  private readonly scalars: Place[] = [];
  private readonly arrays: ArrayVariable[] = [];
  private readonly declared: boolean[] = [];

  constructor(readonly invocation: Invocation) {
    this.meter = new Meter(invocation.memoryBytes);
    this.input = new ScriptInput(this);
    this.scalar(SPECIAL_SCALARS['0']).set(invocation.name);
    this.scalar(SPECIAL_SCALARS['"']).set(' ');
  }

  scalar(slot: number): Place {
    return (this.scalars[slot] ??= new ScalarVariable(this.meter));
  }

  /** Runs a `my`. The first time leaves the variable alone, since a BEGIN block may have set it. */
  declare({ kind, slot }: { kind: 'scalar' | 'array'; slot: number }): void {
    if (!this.declared[slot]) this.declared[slot] = true;
    else if (kind === 'array') this.array(slot).assign([]);
    else this.scalar(slot).set(undefined);
  }

  /** Makes a variable another name for a place, as `foreach` does. */
  alias(slot: number, place: Place): void {
    this.scalars[slot] = place;
  }

  array(slot: number): ArrayVariable {
    return (this.arrays[slot] ??= new ArrayVariable(this.meter));
  }

  write(stream: Stream, text: string): void {
    const last = this.output.at(-1);
    if (last?.stream === stream) last.text += text;
    else if (text !== '') this.output.push({ stream, text });
  }

  /** A message as `die` and `warn` complete it. */
  locate(message: string): string {
    if (message.endsWith('\n')) return message;
    return `${message} at ${this.invocation.name} line ${this.line}${this.input.position}.\n`;
  }
}
