import { EdError } from './error';

/**
 * The lines being edited, numbered from 1. They lie on two stacks that meet at the last change, so a script that works
 * through the text in one direction, as `diff -e` does, takes linear time.
 */
export class LineBuffer {
  current: number;
  private readonly before: string[];
  private readonly after: string[] = [];
  private length: number;
  /** A text without a last newline stays so for as long as its last line stays last. */
  private unterminated: boolean;

  constructor(
    text: string,
    readonly maxLength: number,
  ) {
    this.before = text.split('\n');
    this.unterminated = this.before.at(-1) !== '';
    if (!this.unterminated) this.before.pop();
    this.current = this.before.length;
    this.length = text.length;
  }

  get last(): number {
    return this.before.length + this.after.length;
  }

  line(number: number): string {
    return number <= this.before.length ? this.before[number - 1]! : this.after[this.last - number]!;
  }

  /** Puts `lines` in place of the `count` lines that follow line `number`. */
  splice(number: number, count: number, lines: string[]): void {
    if (number + count === this.last && count + lines.length > 0) this.unterminated = false;
    this.moveGap(number);
    for (let removed = 0; removed < count; removed++) this.length -= this.after.pop()!.length + 1;
    for (const line of lines) {
      this.before.push(line);
      this.length += line.length + 1;
    }
    if (this.length > this.maxLength) throw new EdError(`the result is longer than ${this.maxLength} characters`);
    this.current = lines.length > 0 ? number + lines.length : Math.min(number + Math.sign(count), this.last);
  }

  /** Changes one line's text, which may split it. */
  rewrite(number: number, text: string): void {
    const { unterminated } = this;
    this.splice(number - 1, 1, text.split('\n'));
    this.unterminated = unterminated;
  }

  toString(): string {
    this.moveGap(this.last);
    return this.before.join('\n') + (this.unterminated || this.last === 0 ? '' : '\n');
  }

  private moveGap(number: number): void {
    while (this.before.length > number) this.after.push(this.before.pop()!);
    while (this.before.length < number) this.before.push(this.after.pop()!);
  }
}
