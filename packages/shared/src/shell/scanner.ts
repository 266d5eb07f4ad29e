export class ShellSyntaxError extends Error {
  constructor(
    readonly reason: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`syntax error at ${line > 1 ? `line ${line}, ` : ''}column ${column}: ${reason}`);
  }
}

type ErrorFactory = (reason: string, index: number) => ShellSyntaxError;

/** A cursor over shell text. A backslash before a line end joins two lines, and only the raw methods see it. */
export class Scanner {
  index = 0;

  private constructor(
    readonly text: string,
    private readonly errorAt: ErrorFactory,
  ) {}

  static over(text: string): Scanner {
    return new Scanner(text, (reason, index) => {
      const lines = text.slice(0, index).split('\n');
      return new ShellSyntaxError(reason, lines.length, [...(lines.at(-1) ?? '')].length + 1);
    });
  }

  /** A scanner for text taken out of this one. `origins` maps each of its indexes, and its end, back to here. */
  excerpt(text: string, origins: readonly number[]): Scanner {
    return new Scanner(text, (reason, index) => this.errorAt(reason, origins[index] ?? this.index));
  }

  /** The next character, or the empty string at the end. */
  peek(): string {
    while (this.text[this.index] === '\\' && this.text[this.index + 1] === '\n') this.index += 2;
    return this.text.charAt(this.index);
  }

  take(): string {
    this.peek();
    return this.takeRaw();
  }

  takeRaw(): string {
    const character = this.text.charAt(this.index);
    this.index += character.length;
    return character;
  }

  /** Consumes `expected` if it comes next. */
  accept(expected: string): boolean {
    if (this.peek() !== expected[0]) return false;
    const start = this.index;
    for (const character of expected) {
      if (this.take() !== character) {
        this.index = start;
        return false;
      }
    }
    return true;
  }

  takeWhile(allowed: RegExp): string {
    let taken = '';
    while (allowed.test(this.peek())) taken += this.take();
    return taken;
  }

  /** Runs `read`, and puts the cursor back if it gives undefined. */
  tentatively<T>(read: () => T | undefined): T | undefined {
    const start = this.index;
    const result = read();
    if (result === undefined) this.index = start;
    return result;
  }

  /** Skips blanks and a comment, stopping before a line end. */
  skipBlanks(): void {
    this.takeWhile(/[ \t]/);
    if (this.peek() !== '#') return;
    const end = this.text.indexOf('\n', this.index);
    this.index = end < 0 ? this.text.length : end;
  }

  skipBlankLines(): void {
    do this.skipBlanks();
    while (this.accept('\n'));
  }

  error(reason: string, index = this.index): ShellSyntaxError {
    return this.errorAt(reason, index);
  }
}
