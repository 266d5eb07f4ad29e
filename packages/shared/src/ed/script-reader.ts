import { readDelimited } from '../patterns';
import { EdError } from './error';

/** A parsed pattern or replacement takes many times the memory of its text. */
const MAX_DELIMITED_LENGTH = 1 << 20;

/** A position in a script. Commands read their own operands from it as they run, as in ed. */
export class ScriptReader {
  private at = 0;

  constructor(private readonly script: string) {}

  get position(): number {
    return this.at;
  }

  /** Blank lines after the last command are let pass. */
  get finished(): boolean {
    const start = this.at;
    this.take(/\n*/y);
    const finished = this.at >= this.script.length;
    this.at = start;
    return finished;
  }

  /** Consumes and returns what a sticky expression matches here. */
  take(expression: RegExp): string | undefined {
    expression.lastIndex = this.at;
    const text = expression.exec(this.script)?.[0];
    this.at += text?.length ?? 0;
    return text;
  }

  takeDelimited(delimiter: string, part: 'pattern' | 'replacement'): { text: string; closed: boolean } {
    const ahead = this.script.slice(this.at, this.at + MAX_DELIMITED_LENGTH + 1);
    const { text, end, closed } = readDelimited(ahead, 0, delimiter, part);
    if (end - Number(closed) > MAX_DELIMITED_LENGTH) {
      throw new EdError(`the ${part} is longer than ${MAX_DELIMITED_LENGTH} characters`);
    }
    this.at += end;
    return { text, closed };
  }

  endCommand(): void {
    const rest = this.takeLine();
    if (/[^ \t]/.test(rest)) throw new EdError(`unexpected ${JSON.stringify(rest.slice(0, 40))} after the command`);
  }

  /** The lines, each with its newline, up to the one that holds a single full stop. */
  takeInput(): string {
    const start = this.at;
    while (this.at < this.script.length) {
      const end = this.at;
      if (this.takeLine() === '.') return this.script.slice(start, end);
    }
    throw new EdError('the input text does not end with a line holding only "."');
  }

  private takeLine(): string {
    const newline = this.script.indexOf('\n', this.at);
    const line = this.script.slice(this.at, newline === -1 ? undefined : newline);
    this.at += line.length + 1;
    return line;
  }
}
