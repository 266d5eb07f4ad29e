import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import { Splicer } from '@zsandbox/shared/patterns';
import { checkLength, MAX_TEXT_LENGTH, WorkMeter } from '../lines';
import type { SedInput } from './input';
import type { SedOutput } from './output';
import type { Instruction, Substitute } from './script';
import { Selector } from './selector';

/** How a pass over the script ends: printing the pattern space, dropping it, or starting again with what is left. */
type Ending = 'print' | 'drop' | 'restart';
/** An ending, the index of the instruction to jump to, or nothing to go on with the next. */
type Outcome = Ending | number | void;

interface EditorParts {
  script: readonly Instruction[];
  input: SedInput;
  output: SedOutput;
  quiet: boolean;
  pause: () => Promise<void>;
}

/** Runs a sed script. A step returns a promise only when it must wait, as most lines need no waiting at all. */
export class Editor {
  private space = '';
  private hold = '';
  private substituted = false;
  private exitCode?: number;
  private readonly selector: Selector;
  private readonly meter = new WorkMeter();

  constructor(private readonly parts: EditorParts) {
    this.selector = new Selector(parts.input);
  }

  /** Resolves to the exit code of `q`, if that ended it. */
  async run(): Promise<number | undefined> {
    const { input, output } = this.parts;
    let ending: Ending = 'drop';
    while (this.exitCode === undefined) {
      if (ending !== 'restart') {
        if (!input.ready && !(await this.readAhead())) break;
        this.space = this.takeLine();
      }
      ending = await this.pass();
      if (ending === 'print') this.printUnlessQuiet();
      if (output.hasQueued) await output.writeQueued();
    }
    return this.exitCode;
  }

  private async pass(): Promise<Ending> {
    const { script, input, output, pause } = this.parts;
    let next = 0;
    for (let instruction; (instruction = script[next++]);) {
      if (this.meter.isPauseDueAfter(this.space)) await pause();
      if (output.full) await output.flush();
      const { from, to, action } = instruction;
      if (!input.ready && (from?.kind === 'last' || to?.kind === 'last')) await input.hasMore();
      const selected = this.selector.selects(instruction, this.space);
      if (!(selected instanceof Promise ? await selected : selected)) {
        if (action.verb === '{') next = action.target;
        continue;
      }
      const step = this.execute(instruction);
      const outcome = step instanceof Promise ? await step : step;
      if (typeof outcome === 'number') next = outcome;
      else if (outcome) return outcome;
    }
    return 'print';
  }

  private execute(instruction: Instruction): Outcome | Promise<Outcome> {
    const { action } = instruction;
    const { input, output } = this.parts;
    switch (action.verb) {
      case '{':
        return;
      case '=':
        return output.line(String(input.number));
      case 'a':
      case 'r':
        return output.queue(action);
      case 'b':
        return action.target;
      case 'c':
        if (!this.selector.isInsideRange(instruction)) output.line(action.text);
        return 'drop';
      case 'd':
        return 'drop';
      case 'D':
        if (!this.space.includes('\n')) return 'drop';
        this.space = this.space.slice(this.space.indexOf('\n') + 1);
        return 'restart';
      case 'g':
        return this.setSpaces(this.hold, this.hold);
      case 'G':
        return this.setSpaces(`${this.space}\n${this.hold}`, this.hold);
      case 'h':
        return this.setSpaces(this.space, this.space);
      case 'H':
        return this.setSpaces(this.space, `${this.hold}\n${this.space}`);
      case 'i':
        return output.line(action.text);
      case 'l':
        return output.list(this.space);
      case 'n':
      case 'N':
        return this.nextLine(action.verb);
      case 'p':
        return this.print();
      case 'P':
        return output.line(this.space.split('\n', 1).join(''));
      case 'q':
        this.exitCode = action.exitCode;
        return 'print';
      case 's':
        return this.substitute(action);
      case 't':
        if (!this.substituted) return;
        this.substituted = false;
        return action.target;
      case 'w':
        return output.lineToFile(action.path, this.space);
      case 'x':
        return this.setSpaces(this.hold, this.space);
      case 'y':
        return this.setSpaces(fromEbcdic(toEbcdic(this.space).map((byte) => action.table[byte]!)), this.hold);
    }
  }

  private setSpaces(space: string, hold: string): void {
    this.space = checkLength('the pattern space', space);
    this.hold = checkLength('the hold space', hold);
  }

  private print(): void {
    this.parts.output.line(this.space, this.parts.input.terminated);
  }

  private printUnlessQuiet(): void {
    if (!this.parts.quiet) this.print();
  }

  /** The next stage gets what there is before sed waits for more. */
  private async readAhead(): Promise<boolean> {
    await this.parts.output.flush();
    return this.parts.input.hasMore();
  }

  private takeLine(): string {
    this.substituted = false;
    return this.parts.input.take();
  }

  private async nextLine(verb: 'n' | 'N'): Promise<Outcome> {
    if (!this.parts.input.ready && !(await this.readAhead())) return verb === 'n' ? 'print' : 'drop';
    if (verb === 'n') this.printUnlessQuiet();
    await this.parts.output.writeQueued();
    const line = this.takeLine();
    this.setSpaces(verb === 'n' ? line : `${this.space}\n${line}`, this.hold);
  }

  private async substitute({ expression, replacement, first, count, print, path }: Substitute): Promise<void> {
    const pattern = this.selector.patternOf(expression);
    const splicer = new Splicer(this.space, { replacement, first, count, maxLength: MAX_TEXT_LENGTH });
    await pattern.forEachMatch(this.space, (match) => splicer.take(match), this.parts.pause);
    const result = splicer.finish();
    if (result === undefined) return;
    this.space = result;
    this.substituted = true;
    if (print) this.print();
    if (path !== undefined) await this.parts.output.lineToFile(path, this.space);
  }
}
