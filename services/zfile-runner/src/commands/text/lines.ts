import { PIECE_BYTES, readText } from '../../streams/text';
import type { Input, Output, ProgramContext } from '../command';
import { CommandError } from '../errors';

/** The longest line, script or sed space that a text command holds. */
export const MAX_TEXT_LENGTH = 1024 * 1024;
const WORK_BETWEEN_PAUSES = 256;

export interface LineBatch {
  readonly lines: readonly string[];
  /** False for a last line that has no line end. It comes in a batch of its own. */
  readonly terminated: boolean;
}

/** What messages call an operand. */
export const inputName = (path: string): string => (path === '-' ? '(standard input)' : path);

export function checkLength(what: string, text: string): string {
  if (text.length <= MAX_TEXT_LENGTH) return text;
  throw new CommandError(`${what} is longer than the limit of ${MAX_TEXT_LENGTH} bytes`);
}

export async function readWholeText(context: ProgramContext, path: string): Promise<string> {
  let whole = '';
  for await (const text of readText(await context.openInput(path))) whole = checkLength(path, whole + text);
  return whole;
}

/** The input's lines without their ends. No batch is empty. `name` is for the error about a line that is too long. */
export async function* readLines(input: Input, name: string, separator = '\n'): AsyncGenerator<LineBatch, void> {
  let unfinished = '';
  for await (const text of readText(input)) {
    const lines = text.split(separator);
    lines[0] = checkLength(`${name}: a line`, unfinished + lines[0]);
    unfinished = lines.pop() ?? '';
    if (lines.length > 0) yield { lines, terminated: true };
  }
  if (unfinished) yield { lines: [unfinished], terminated: false };
}

/** Gathers many short texts into one write. */
export class TextBuffer {
  private text = '';

  constructor(private readonly output: Output) {}

  get full(): boolean {
    return this.text.length >= PIECE_BYTES;
  }

  add(text: string): void {
    this.text += text;
  }

  async flush(): Promise<void> {
    const { text } = this;
    this.text = '';
    if (text) await this.output.print(text);
  }
}

/** Tells a tight loop when to pause, since awaiting at every step would cost more than the step. */
export class WorkMeter {
  private work = 0;

  isPauseDueAfter(text: string): boolean {
    this.work += text.length + 1;
    if (this.work < WORK_BETWEEN_PAUSES) return false;
    this.work = 0;
    return true;
  }
}
