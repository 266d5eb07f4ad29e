import { readDelimited, type PatternSyntax } from '@zsandbox/shared/patterns';
import { CommandError } from '../../errors';
import { MAX_EXPRESSIONS } from '../../pattern-errors';
import { CONTROL_ESCAPES } from '../escapes';
import { LinePattern } from '../line-pattern';
import type { Expression } from './script';

/** A position in the text of a sed script. */
export class Scanner {
  private at = 0;
  private expressions = 0;

  constructor(
    private readonly source: string,
    private readonly syntax: PatternSyntax,
  ) {}

  get done(): boolean {
    return this.at >= this.source.length;
  }

  /** Consumes and returns what a sticky expression matches here, which is empty if it does not match. */
  take(token: RegExp): string {
    token.lastIndex = this.at;
    const text = token.exec(this.source)?.[0] ?? '';
    this.at += text.length;
    return text;
  }

  skipBlanks(): void {
    this.take(/[ \t]*/y);
  }

  delimiter(): string {
    return this.take(/[^\n\\]/y) || this.fail('a delimiter is missing');
  }

  delimited(delimiter: string, part: 'pattern' | 'replacement'): string {
    const { text, end, closed } = readDelimited(this.source, this.at, delimiter, part);
    this.at = end;
    return closed ? text : this.fail(`unterminated ${part}: the closing ${delimiter} is missing`);
  }

  path(): string {
    this.skipBlanks();
    return this.take(/[^\n]+/y) || this.fail('a file name is missing');
  }

  compile(source: string, ignoreCase: boolean): Expression {
    if (source === '') return 'previous';
    if (++this.expressions > MAX_EXPRESSIONS) this.fail(`over the limit of ${MAX_EXPRESSIONS} regular expressions`);
    // Replaced beforehand, so that they work between brackets too.
    const expanded = source.replace(/\\(.)/gs, (escape, letter: string) =>
      'nrt'.includes(letter) ? (CONTROL_ESCAPES.get(letter) ?? escape) : escape,
    );
    return new LinePattern(expanded, { syntax: this.syntax, ignoreCase });
  }

  fail(message: string): never {
    const lines = this.source.slice(0, this.at).split('\n');
    throw new CommandError(`script line ${lines.length}, column ${lines.at(-1)?.length}: ${message}`);
  }
}
