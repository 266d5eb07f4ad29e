import type { Scanner } from './scanner';
import type { Script, Word, WordPart } from './tree';

const WORD_ENDS = new Set(['', ' ', '\t', '\n', '|', '&', ';', '<', '>', '(', ')']);
const ESCAPABLE_IN_DOUBLE_QUOTES = new Set(['$', '`', '"', '\\']);
const ONE_CHARACTER_PARAMETER = /[\d@*#?$!]/;

export function endsWord(character: string): boolean {
  return WORD_ENDS.has(character);
}

export function isVariableName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

/** Parses the commands of a substitution: to the end of `scanner`, or to the `)` that matches the one at `opening`. */
type NestedParser = (scanner: Scanner, opening?: number) => Script;

/** Reads one word: quoting, `$`, backquotes and `~`. */
export class WordReader {
  private readonly parts: WordPart[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly parseNested: NestedParser,
  ) {}

  /** In the value of an assignment, `~` is also special after a colon. */
  read({ assignment }: { assignment: boolean }): Word {
    const { scanner } = this;
    this.readHome(assignment);
    while (!endsWord(scanner.peek())) {
      const start = scanner.index;
      const character = scanner.take();
      if (character === '\\') this.addText(scanner.takeRaw() || '\\', true);
      else if (character === "'") this.readSingleQuoted(start);
      else if (character === '"') this.readDoubleQuoted(start);
      else this.readActive(character, start, false);
      if (assignment && character === ':') this.readHome(true);
    }
    return this.parts;
  }

  private addText(text: string, quoted: boolean): void {
    const last = this.parts.at(-1);
    if (last?.kind === 'text' && last.quoted === quoted)
      this.parts[this.parts.length - 1] = { kind: 'text', text: last.text + text, quoted };
    else this.parts.push({ kind: 'text', text, quoted });
  }

  private readHome(assignment: boolean): void {
    const { scanner } = this;
    const userid = scanner.tentatively(() => {
      if (!scanner.accept('~')) return undefined;
      const name = scanner.takeWhile(/[\w@#]/);
      const next = scanner.peek();
      return endsWord(next) || next === '/' || (assignment && next === ':') ? name : undefined;
    });
    if (userid !== undefined) this.parts.push({ kind: 'home', userid });
  }

  private readSingleQuoted(start: number): void {
    const { scanner } = this;
    const end = scanner.text.indexOf("'", scanner.index);
    if (end < 0) throw scanner.error("this ' is never closed", start);
    this.addText(scanner.text.slice(scanner.index, end), true);
    scanner.index = end + 1;
  }

  private readDoubleQuoted(start: number): void {
    const { scanner } = this;
    if (scanner.peek() === '"') this.addText('', true);
    while (!scanner.accept('"')) {
      if (scanner.peek() === '') throw scanner.error('this " is never closed', start);
      const index = scanner.index;
      const character = scanner.take();
      if (character === '\\') {
        const escaped = scanner.takeRaw();
        this.addText(ESCAPABLE_IN_DOUBLE_QUOTES.has(escaped) ? escaped : `\\${escaped}`, true);
      } else {
        this.readActive(character, index, true);
      }
    }
  }

  /** A character at a place where `$` and the backquote keep their meaning. */
  private readActive(character: string, start: number, quoted: boolean): void {
    if (character === '$') this.readDollar(start, quoted);
    else if (character === '`') this.readBackquoted(start, quoted);
    else this.addText(character, quoted);
  }

  private readDollar(start: number, quoted: boolean): void {
    const { scanner } = this;
    if (scanner.accept('((')) throw scanner.error('arithmetic with $(( )) is not emulated', start);
    if (scanner.accept('-')) throw scanner.error('$- is not emulated', start);
    if (scanner.accept('(')) {
      this.parts.push({ kind: 'substitution', body: this.parseNested(scanner, scanner.index - 1), quoted });
      return;
    }
    const name = scanner.accept('{') ? this.readBracedName(start) : this.readName();
    if (name) this.parts.push({ kind: 'parameter', name, quoted });
    else this.addText('$', quoted);
  }

  private readName(): string {
    const { scanner } = this;
    return ONE_CHARACTER_PARAMETER.test(scanner.peek()) ? scanner.take() : scanner.takeWhile(/\w/);
  }

  private readBracedName(start: number): string {
    const { scanner } = this;
    const name = scanner.takeWhile(/\d/) || this.readName();
    if (name && scanner.accept('}')) return name;
    const closed = scanner.text.includes('}', scanner.index);
    throw scanner.error(closed ? 'only a name is emulated between ${ and }' : 'this ${ is never closed', start);
  }

  private readBackquoted(start: number, quoted: boolean): void {
    const { scanner } = this;
    const origins: number[] = [];
    let body = '';
    while (!scanner.accept('`')) {
      if (scanner.peek() === '') throw scanner.error('this ` is never closed', start);
      const index = scanner.index;
      let text = scanner.take();
      if (text === '\\') {
        const escaped = scanner.takeRaw();
        text = ESCAPABLE_IN_DOUBLE_QUOTES.has(escaped) && (quoted || escaped !== '"') ? escaped : text + escaped;
      }
      body += text;
      while (origins.length < body.length) origins.push(index);
    }
    const inner = scanner.excerpt(body, [...origins, scanner.index - 1]);
    this.parts.push({ kind: 'substitution', body: this.parseNested(inner), quoted });
  }
}
