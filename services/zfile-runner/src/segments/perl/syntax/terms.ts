import { unsupported } from '../errors';
import { narrow, toNumeric } from '../runtime/values';
import { parseCall } from './calls';
import { parseExpression, startsTerm } from './expressions';
import type { Parser } from './parser';
import { WORD } from './scanner';
import { parseDoubleQuoted, parseSingleQuoted } from './strings';
import { constant, type Expression, Jump } from './tree';
import { parseDeclaration, parseVariable } from './variables';

const RADIX_NUMBER = /0(?:x[\da-f_]{1,256}|b[01_]{1,256}|o?[0-7_]{1,256})(?!\w)/iy;
const DECIMAL_NUMBER = /(?!0\d)(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?/y;
export const READ_LINE = /<(STDIN|ARGV|)>/y;

export function parseTerm(parser: Parser): Expression {
  const { scanner } = parser;
  if (scanner.peek(/[$@]/y)) return parseVariable(parser, false);
  if (scanner.peek(/'/y)) return constant(parseSingleQuoted(parser));
  if (scanner.peek(/"/y)) return parseDoubleQuoted(parser);
  if (scanner.take(/\(/y)) return parseBracketed(parser);
  const handle = scanner.take(READ_LINE);
  if (handle) return { kind: 'readLine', handle: handle[1] === 'STDIN' ? 'STDIN' : 'ARGV' };
  if (scanner.peek(/\d+\.\d+\.\d/y)) throw unsupported('version strings');
  const decimal = scanner.peek(RADIX_NUMBER) ? undefined : scanner.take(DECIMAL_NUMBER);
  if (decimal) return constant(toNumeric(decimal[0].replaceAll('_', '')));
  const radix = scanner.take(RADIX_NUMBER);
  if (radix) return constant(narrow(BigInt(radix[0].replaceAll('_', '').replace(/^0([xbo]?)/i, withRadixPrefix))));
  if (!startsTerm(parser)) throw scanner.fault();
  return parseWord(parser, scanner.expect(WORD)[0]);
}

/** Perl marks octal with a leading zero alone. */
function withRadixPrefix(_prefix: string, letter: string): string {
  return `0${letter || 'o'}0`;
}

function parseBracketed(parser: Parser): Expression {
  const items = parser.scanner.peek(/\)/y) ? [] : [parseExpression(parser)];
  parser.scanner.expect(/\)/y);
  return { kind: 'list', items };
}

function parseWord(parser: Parser, word: string): Expression {
  const { scanner } = parser;
  if (scanner.peekRaw(/\s*=>/y)) return constant(word);
  switch (word) {
    case 'q':
      return constant(parseSingleQuoted(parser));
    case 'qq':
      return parseDoubleQuoted(parser);
    case 'qw':
      return { kind: 'list', items: (parseSingleQuoted(parser).match(/[^ \t\n\r\f]+/g) ?? []).map(constant) };
    case 'my':
      return parseDeclaration(parser);
    case 'undef':
      if (scanner.peek(/\(?\s*[$@]/y)) throw unsupported('undef with an argument');
      scanner.take(/\(\s*\)/y);
      return constant(undefined);
    case 'next':
    case 'last':
      return parseJump(parser, word);
    default:
      return parseCall(parser, word);
  }
}

function parseJump(parser: Parser, verb: Jump['verb']): Expression {
  const [label] = (startsTerm(parser) ? parser.scanner.take(WORD) : undefined) ?? [''];
  return { kind: 'jump', jump: new Jump(verb, label) };
}
