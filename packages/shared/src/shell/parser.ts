import { checkCharacters, withPlainDashes } from './pasted-text';
import { readRedirection } from './redirection-reader';
import { Scanner } from './scanner';
import type { Assignment, Chain, Pipeline, Redirection, Script, Stage, Word } from './tree';
import { endsWord, isVariableName, WordReader } from './word-reader';

/** Taken as command names, these would let the body of an `if` or a loop run unconditionally. */
const RESERVED_WORDS = new Set('if then elif else fi for while until do done case esac { } !'.split(' '));

export interface ParseLimits {
  /** How deep parentheses and substitutions may nest. */
  readonly maxNesting: number;
}

/** Parses a command line or the lines of a script. Throws ShellSyntaxError. */
export function parseScript(text: string, limits: ParseLimits): Script {
  return [...parseChains(text, limits)];
}

/** The same a chain at a time, so that the caller can pause in a long text. */
export function parseChains(text: string, limits: ParseLimits): Iterable<Chain> {
  const scanner = Scanner.over(withPlainDashes(text));
  checkCharacters(scanner);
  return new Parser(scanner, limits, 0).parseChains();
}

/** The word's text, if it has no quoting and no expansion. */
function plainText(word: Word | undefined): string | undefined {
  const part = word?.length === 1 ? word[0] : undefined;
  return part?.kind === 'text' && !part.quoted ? part.text : undefined;
}

function quoteAll(word: Word): Word {
  return word.map((part) => (part.kind === 'home' ? part : { ...part, quoted: true }));
}

class Parser {
  constructor(
    private readonly scanner: Scanner,
    private readonly limits: ParseLimits,
    private readonly depth: number,
  ) {}

  /** Reads to the end of the text, or through the `)` that matches the `(` at index `opening`. */
  *parseChains(opening?: number): Generator<Chain> {
    const { scanner } = this;
    for (;;) {
      scanner.skipBlankLines();
      if (opening !== undefined && scanner.accept(')')) return;
      if (scanner.peek() === '') break;
      yield this.parseChain();
    }
    if (opening !== undefined) throw scanner.error('this ( is never closed', opening);
  }

  private parseNested(scanner: Scanner, opening?: number): Script {
    const { maxNesting } = this.limits;
    if (this.depth >= maxNesting) throw scanner.error(`nested more than ${maxNesting} deep (limits.nesting)`, opening);
    return [...new Parser(scanner, this.limits, this.depth + 1).parseChains(opening)];
  }

  private parseChain(): Chain {
    const { scanner } = this;
    const start = scanner.index;
    const pipelines: Pipeline[] = [{ stages: this.parseStages() }];
    for (;;) {
      const condition = (['&&', '||'] as const).find((operator) => scanner.accept(operator));
      if (!condition) break;
      scanner.skipBlankLines();
      pipelines.push({ condition, stages: this.parseStages() });
    }
    const source = scanner.text.slice(start, scanner.index);
    const queued = scanner.accept('&');
    if (!queued && !scanner.accept(';') && !['', '\n', ')'].includes(scanner.peek())) throw this.unexpected();
    return { pipelines, queued, source };
  }

  private parseStages(): Stage[] {
    const { scanner } = this;
    const stages = [this.parseStage()];
    while (scanner.tentatively(() => (scanner.accept('|') && scanner.peek() !== '|') || undefined)) {
      scanner.skipBlankLines();
      stages.push(this.parseStage());
    }
    return stages;
  }

  private parseStage(): Stage {
    const { scanner } = this;
    scanner.tentatively(() => (/^zfile$/i.test(scanner.takeWhile(/\w/)) && endsWord(scanner.peek())) || undefined);
    scanner.skipBlanks();
    if (!scanner.accept('(')) return this.parseSimpleCommand();

    const opening = scanner.index - 1;
    const body = this.parseNested(scanner, opening);
    if (body.length === 0) throw scanner.error('these parentheses hold no command', opening);
    return { kind: 'group', body, redirections: this.parseRedirections() };
  }

  private parseSimpleCommand(): Stage {
    const assignments: Assignment[] = [];
    const words: Word[] = [];
    const redirections = this.parseRedirections();
    while (!endsWord(this.scanner.peek())) {
      const mayAssign = words.length === 0 || plainText(words[0]) === 'export';
      const assignment = mayAssign ? this.parseAssignment() : undefined;
      if (!assignment) words.push(words.length === 0 ? this.parseCommandName() : this.parseWord());
      else if (words.length === 0) assignments.push(assignment);
      else words.push(quoteAll([{ kind: 'text', text: `${assignment.name}=`, quoted: true }, ...assignment.value]));
      redirections.push(...this.parseRedirections());
    }
    if (assignments.length + words.length + redirections.length === 0) throw this.unexpected();
    return { kind: 'simple', assignments, words, redirections };
  }

  private parseCommandName(): Word {
    const start = this.scanner.index;
    const word = this.parseWord();
    const text = plainText(word) ?? '';
    if (RESERVED_WORDS.has(text)) throw this.scanner.error(`the shell keyword ${text} is not emulated`, start);
    // ZFILE ? asks for help, whatever one-letter files there are.
    return text === '?' ? quoteAll(word) : word;
  }

  private parseAssignment(): Assignment | undefined {
    const { scanner } = this;
    return scanner.tentatively(() => {
      const name = scanner.takeWhile(/\w/);
      return isVariableName(name) && scanner.accept('=') ? { name, value: this.parseWord(true) } : undefined;
    });
  }

  /** Also skips the blanks around them. */
  private parseRedirections(): Redirection[] {
    const redirections: Redirection[] = [];
    for (;;) {
      this.scanner.skipBlanks();
      const redirection = readRedirection(this.scanner, () => this.parseWord());
      if (!redirection) return redirections;
      redirections.push(redirection);
    }
  }

  private parseWord(assignment = false): Word {
    return new WordReader(this.scanner, (scanner, opening) => this.parseNested(scanner, opening)).read({ assignment });
  }

  private unexpected(): Error {
    const next = this.scanner.peek();
    if (next === '' || next === '\n') return this.scanner.error('a command is missing');
    return this.scanner.error(`unexpected ${endsWord(next) ? next : 'word'}`);
  }
}
