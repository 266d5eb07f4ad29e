import { RE2JS, type Matcher } from 're2js';
import { PatternError } from './error';
import { AFTER_NON_WORD, BEFORE_NON_WORD, quoteLiteral, translatePosix } from './posix';
import { compileProgram } from './program';

/** POSIX `basic` and `extended` take the leftmost-longest match; `perl`, which is also Java's syntax, the first. */
export type PatternSyntax = 'basic' | 'extended' | 'fixed' | 'perl';

export interface PatternOptions {
  syntax: PatternSyntax;
  ignoreCase?: boolean;
  /** Match only the whole text, or only whole words. */
  whole?: 'text' | 'word';
}

export interface Match {
  start: number;
  end: number;
  /** The matched text, then each group's; undefined for a group that took no part. */
  groups: (string | undefined)[];
}

/** Each search takes linear time. One that could still take long, a large pattern on a long text, is a PatternError. */
export interface Pattern {
  readonly groupCount: number;
  /** A search takes at worst this many steps for each character. */
  readonly size: number;
  /** Throws the PatternError that a search of this text would. */
  checkSearchable(text: string): void;
  test(text: string): boolean;
  find(text: string): Match | undefined;
  /**
   * Successive matches, or those that follow the one that ended at `after`.
   * As in sed, an empty match right after another match does not count.
   */
  findAll(text: string, after?: number): Generator<Match, void>;
}

const MAX_SOURCE_LENGTH = 8192;
/** A program this small may search any text. */
const SMALL_PROGRAM = 64;
const MAX_SEARCH_STEPS = 2 ** 24;

/** Compiles a user's pattern, or throws a PatternError. */
export function compilePattern(source: string, options: PatternOptions): Pattern {
  if (source.length > MAX_SOURCE_LENGTH) {
    throw new PatternError(`the pattern is too large: it has over ${MAX_SOURCE_LENGTH} characters`);
  }
  const dialectFlags = options.syntax === 'perl' ? 0 : RE2JS.LONGEST_MATCH | RE2JS.DOTALL;
  const flags = dialectFlags | (options.ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  return new CompiledPattern(compileProgram(confine(translate(source, options.syntax), options.whole), flags));
}

function translate(source: string, syntax: PatternSyntax): string {
  if (syntax === 'perl') return source;
  return syntax === 'fixed' ? quoteLiteral(source) : translatePosix(source, syntax);
}

function confine(expression: string, whole: PatternOptions['whole']): string {
  if (whole === 'text') return `^(?:${expression})$`;
  return whole === 'word' ? `${AFTER_NON_WORD}(?:${expression})${BEFORE_NON_WORD}` : expression;
}

class CompiledPattern implements Pattern {
  readonly groupCount: number;
  readonly size: number;
  private readonly longestText: number;

  constructor(private readonly program: RE2JS) {
    this.size = program.programSize();
    this.groupCount = program.groupCount();
    this.longestText = this.size > SMALL_PROGRAM ? Math.floor(MAX_SEARCH_STEPS / this.size) : Infinity;
  }

  checkSearchable(text: string): void {
    if (text.length > this.longestText) {
      throw new PatternError(`the pattern is too large to search a line of over ${this.longestText} characters`);
    }
  }

  test(text: string): boolean {
    this.checkSearchable(text);
    return this.program.test(text);
  }

  find(text: string): Match | undefined {
    return this.findAll(text).next().value ?? undefined;
  }

  *findAll(text: string, after?: number): Generator<Match, void> {
    // Most lines do not match, and `test` finds that out on the engine's fastest path.
    if (after === undefined && !this.test(text)) return;
    const matcher = this.program.matcher(text);
    let previousEnd = after;
    for (let found = matcher.find(after); found; found = matcher.find()) {
      if (matcher.end() === previousEnd) continue;
      previousEnd = matcher.end();
      yield this.describe(matcher);
    }
  }

  private describe(matcher: Matcher): Match {
    const groups = [];
    for (let group = 0; group <= this.groupCount; group++) groups.push(matcher.group(group) ?? undefined);
    return { start: matcher.start(), end: matcher.end(), groups };
  }
}
