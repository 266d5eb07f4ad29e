import { PerlError, unsupported } from '../errors';
import { join } from '../functions/lists';
import { characterOf } from '../runtime/text';
import type { Parser } from './parser';
import { Scanner } from './scanner';
import { call, constant, type Expression, SPECIAL_SCALARS } from './tree';
import { parseVariable } from './variables';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', f: '\f', b: '\b', a: '\x07', e: '\x1b' };
const ESCAPE = /\\(?:x\{([\da-fA-F]+)\}|x([\da-fA-F]{0,2})|([0-7]{1,3})|([^]))/y;
const VARIABLE_START = /\$|@(?=[\w{$])/y;

/** Reads from an opening delimiter to its partner. Escapes are kept, apart from those of the delimiters. */
function readDelimited(scanner: Scanner): string {
  const [open] = scanner.takeRaw(/#/y) ?? scanner.expect(/[^\w\s]/y);
  const { line } = scanner;
  const close = CLOSERS[open] ?? open;
  const parts: string[] = [];
  for (let depth = 1; ;) {
    const [piece] = scanner.takeRaw(/[\w\s]+|\\?[^]/y) ?? [];
    if (piece === undefined) {
      scanner.line = line;
      const shown = close === '"' ? `'"'` : `"${close}"`;
      throw new PerlError(`Can't find string terminator ${shown} anywhere before EOF`);
    }
    if (piece === close && --depth === 0) return parts.join('');
    if (piece === open && open !== close) depth++;
    parts.push(piece === `\\${open}` || piece === `\\${close}` ? piece.slice(1) : piece);
  }
}

export function parseSingleQuoted({ scanner }: Parser): string {
  return readDelimited(scanner).replaceAll('\\\\', '\\');
}

export function parseDoubleQuoted(parser: Parser): Expression {
  const inner = new Scanner(readDelimited(parser.scanner));
  const parts: Expression[] = [];
  let text = '';
  while (inner.peekRaw(/[^]/y)) {
    if (inner.peekRaw(/\$\s*$/y)) throw new PerlError('Final $ should be \\$ or $name');
    if (inner.peekRaw(VARIABLE_START)) {
      parts.push(constant(text), interpolated(parseVariable({ ...parser, scanner: inner }, true)));
      if (inner.peekRaw(/->[[{]/y)) throw unsupported('references');
      text = '';
    } else {
      const escape = inner.takeRaw(ESCAPE);
      text += escape ? unescape(escape) : inner.takeRaw(/[^][^\\$@]*/y)![0];
    }
  }
  if (parts.length === 0) return constant(text);
  return { kind: 'call', builtin: join, args: [constant(''), ...parts, constant(text)] };
}

function interpolated(variable: Expression): Expression {
  return variable.kind === 'array' ? call(join, { kind: 'scalar', slot: SPECIAL_SCALARS['"'] }, variable) : variable;
}

/** A character given by number is an EBCDIC one. */
function unescape([, wide, hex = wide, octal, letter = '']: RegExpExecArray): string {
  if (hex !== undefined) return characterOf(parseInt(`0${hex}`, 16));
  if (octal !== undefined) return characterOf(parseInt(octal, 8));
  if (/[ULQEFulcNo]/.test(letter)) throw unsupported(`the escape \\${letter}`);
  return ESCAPES[letter] ?? letter;
}
