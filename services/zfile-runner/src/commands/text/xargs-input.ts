import type { Input } from '../command';
import { CommandError } from '../errors';
import { inputName, readLines } from './lines';

/** `words` are separated by blanks, `lines` by line ends alone, and both may be quoted. `nul` knows no quoting. */
export type Splitting = 'words' | 'lines' | 'nul';

export interface Item {
  readonly text: string;
  /** Whether a line ends here, as -L counts them: a blank at its end continues it. */
  readonly endsLine: boolean;
}

const PIECE =
  /(?<blanks>[ \t]+)|"(?<double>[^"]*)"|'(?<single>[^']*)'|\\(?<escaped>.?)|(?<unmatched>["'])|[^ \t"'\\]+/gs;

/** The arguments in the input of xargs. */
export async function* readItems(input: Input, splitting: Splitting): AsyncGenerator<Item, void> {
  for await (const { lines } of readLines(input, inputName('-'), splitting === 'nul' ? '\0' : '\n')) {
    for (const line of lines) yield* splitting === 'nul' ? [{ text: line, endsLine: true }] : split(line, splitting);
  }
}

function* split(line: string, splitting: Splitting): Generator<Item, void> {
  let text: string | undefined;
  for (const { 0: piece, groups = {} } of line.matchAll(PIECE)) {
    if (groups.unmatched) throw new CommandError(`unmatched ${piece} in the input`);
    if (groups.escaped === '') throw new CommandError('an escaped line end is not supported; use -0');
    if (groups.blanks && text === undefined) continue;
    if (groups.blanks && splitting === 'words') {
      yield { text: text ?? '', endsLine: false };
      text = undefined;
    } else text = (text ?? '') + (groups.double ?? groups.single ?? groups.escaped ?? piece);
  }
  if (text !== undefined) yield { text, endsLine: true };
}
