import { toEbcdic } from '@zsandbox/shared/codepages';
import { parseReplacement } from '@zsandbox/shared/patterns';
import { CONTROL_ESCAPES } from '../escapes';
import type { Scanner } from './scanner';
import type { Substitute } from './script';

const MAX_GROUP = 9;

/** What follows `s`. */
export function parseSubstitute(scanner: Scanner): Substitute {
  const delimiter = scanner.delimiter();
  const source = scanner.delimited(delimiter, 'pattern');
  const replacement = scanner.delimited(delimiter, 'replacement');
  const flags = scanner.take(/[gpiI\d]*/y);
  const [first = 1, surplus] = flags.match(/\d+/g)?.map(Number) ?? [];
  if (first === 0 || surplus !== undefined) scanner.fail('s takes one match number, of 1 or more');
  const expression = scanner.compile(source, /i/i.test(flags));
  return {
    verb: 's',
    expression,
    replacement: parseReplacement(replacement, expression === 'previous' ? MAX_GROUP : expression.groupCount, 'sed'),
    first,
    count: flags.includes('g') ? Infinity : 1,
    print: flags.includes('p'),
    path: scanner.take(/w/y) ? scanner.path() : undefined,
  };
}

/** What follows `y`, as the byte that each byte becomes. */
export function parseMapping(scanner: Scanner): Uint8Array {
  const delimiter = scanner.delimiter();
  const characters = (): Buffer =>
    toEbcdic(
      scanner
        .delimited(delimiter, 'replacement')
        .replace(/\\(.)/gs, (_, letter: string) => CONTROL_ESCAPES.get(letter) ?? letter),
    );
  const [from, to] = [characters(), characters()];
  if (from.length !== to.length) scanner.fail('the two strings of y differ in length');
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  from.forEach((byte, index) => (table[byte] = to[index]!));
  return table;
}

/** What follows `a`, `c` or `i`: a backslash and lines of text, or text on the same line. */
export function parseText(scanner: Scanner): string {
  scanner.skipBlanks();
  const introduced = scanner.take(/\\\n?/y);
  let text = '';
  for (let piece; (piece = scanner.take(/[^\\\n]+|\\.?/sy));) text += piece.replace(/^\\/, '');
  if (text === '' && (!introduced || scanner.done)) scanner.fail('the text is missing');
  return text;
}
