import { PerlError } from '../errors';

const SPACE = /[ \t\n\r\f]+|#[^\n]*|(?<=^|\n)=[A-Za-z][^]*?(?:\n=cut\b[^\n]*|$)|__END__\b[^]*/y;
const NEAR_LENGTH = 30;

export const WORD = /[A-Za-z_]\w*/y;

/** A fault in the script's text, with the words that follow its place in the message. */
export class SyntaxFault extends PerlError {
  constructor(readonly near: string) {
    super('syntax error');
  }
}

/** Reads tokens on demand, because what `/`, `<` or `x` means in Perl depends on what the parser expects. */
export class Scanner {
  private offset = 0;
  /** The line that `offset` is on. */
  line = 1;

  constructor(private readonly source: string) {}

  /** Matches a sticky pattern right here, without skipping space, and moves past it. */
  takeRaw(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peekRaw(pattern);
    if (!match) return undefined;
    this.offset += match[0].length;
    for (let at = match[0].indexOf('\n'); at >= 0; at = match[0].indexOf('\n', at + 1)) this.line++;
    return match;
  }

  peekRaw(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.source) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    this.skipSpace();
    return this.takeRaw(pattern);
  }

  peek(pattern: RegExp): RegExpExecArray | undefined {
    this.skipSpace();
    return this.peekRaw(pattern);
  }

  expect(pattern: RegExp): RegExpExecArray {
    const match = this.take(pattern);
    if (!match) throw this.fault();
    return match;
  }

  /** Passes over white space, comments, documentation and whatever follows `__END__`. */
  skipSpace(): void {
    while (this.takeRaw(SPACE));
  }

  fault(): SyntaxFault {
    const [near] = this.source.slice(this.offset, this.offset + NEAR_LENGTH).split('\n');
    return new SyntaxFault(near ? `near "${near}"` : 'at EOF');
  }
}
