import { escapeWildcard } from '../patterns';
import type { Script, Word, WordPart } from './tree';

/** Charged besides a field's text, as the pointers of a real argument list are. It keeps their number small too. */
const FIELD_OVERHEAD_BYTES = 8;

/** Where expansions get their values. */
export interface ExpansionScope {
  /** `$0`, `$1` and so on. */
  readonly argv: readonly string[];
  /** Any parameter but `$@` and `$*`. */
  parameter(name: string): string | undefined;
  /** The home of a user, or of the current user when the id is empty. */
  home(userid: string): Promise<string | undefined>;
  /** Runs the commands and gives their output. */
  substitute(body: Script): Promise<string>;
  /** Told the size of each value before it is used, so that it can throw when a command grows too large. */
  charge(bytes: number): void;
}

export interface Field {
  readonly text: string;
  /** The same as a wildcard pattern, with a backslash before each quoted character that would be special. */
  readonly pattern: string;
}

/** The values of a part: one, except for `$@` and `$*`. */
async function valuesOf(part: WordPart, scope: ExpansionScope): Promise<readonly string[]> {
  switch (part.kind) {
    case 'text':
      return [part.text];
    case 'home':
      return [(await scope.home(part.userid)) ?? `~${part.userid}`];
    case 'substitution':
      return [withoutFinalNewlines(await scope.substitute(part.body)).replaceAll('\0', '')];
    case 'parameter':
      if (part.name === '*' && part.quoted) return [scope.argv.slice(1).join(' ')];
      return part.name === '@' || part.name === '*' ? scope.argv.slice(1) : [scope.parameter(part.name) ?? ''];
  }
}

function withoutFinalNewlines(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

class FieldBuilder {
  private readonly fields: Field[] = [];
  private current: Field | undefined;

  add(text: string, quoted: boolean): void {
    if (text === '' && !quoted) return;
    const current = this.current ?? { text: '', pattern: '' };
    this.current = {
      text: current.text + text,
      pattern: current.pattern + (quoted ? escapeWildcard(text) : text),
    };
  }

  addPieces(pieces: string[]): void {
    pieces.forEach((piece, index) => {
      if (index > 0) this.endField();
      this.add(piece, false);
    });
  }

  endField(): void {
    if (this.current) this.fields.push(this.current);
    this.current = undefined;
  }

  finish(): Field[] {
    this.endField();
    return this.fields;
  }
}

/** Expands a word and splits what was not quoted at blanks, tabs and line ends. Wildcards are left to the caller. */
export async function expandToFields(word: Word, scope: ExpansionScope): Promise<Field[]> {
  const builder = new FieldBuilder();
  for (const part of word) {
    (await valuesOf(part, scope)).forEach((value, index) => {
      const pieces = part.kind === 'home' || part.quoted ? undefined : value.split(/[ \t\n]+/);
      scope.charge(value.length + FIELD_OVERHEAD_BYTES * (pieces?.length ?? 1));
      if (index > 0) builder.endField();
      if (pieces) builder.addPieces(pieces);
      else builder.add(value, true);
    });
  }
  return builder.finish();
}

/** Expands a word that stays one word: the value of an assignment, or the file of a redirection. */
export async function expandToText(word: Word, scope: ExpansionScope): Promise<string> {
  let text = '';
  for (const part of word) {
    const value = (await valuesOf(part, scope)).join(' ');
    scope.charge(value.length + 1);
    text += value;
  }
  return text;
}
