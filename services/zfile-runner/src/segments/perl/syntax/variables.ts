import { unsupported } from '../errors';
import { parseExpression } from './expressions';
import type { Parser } from './parser';
import { constant, type Expression, type Target } from './tree';

const NAME = /\{(\w+)\}|([A-Za-z_]\w*|\d+|[^\w\s{])/y;

/** Parses what starts with `$` or `@`. In a string, no space may come before a subscript. */
export function parseVariable(parser: Parser, inString: boolean): Expression {
  const { scanner, scope } = parser;
  const next = (pattern: RegExp): unknown => (inString ? scanner.takeRaw(pattern) : scanner.take(pattern));
  const [sigil] = scanner.takeRaw(/\$#|[$@]/y)!;
  if (scanner.peekRaw(/\s/y)) throw unsupported(`a blank after ${sigil}`);
  if (scanner.peekRaw(/\$[\w{$]|\{(?!\w+\})/y)) throw unsupported('references');
  const [, braced, bare] = scanner.takeRaw(NAME) ?? [];
  const name = braced ?? bare;
  if (name === undefined) throw scanner.fault();
  // In a string, Perl reads `$name's` as `$name::s`.
  if (!braced && /^[A-Za-z_]/.test(name) && scanner.peekRaw(inString ? /::|'[A-Za-z_]/y : /::/y))
    throw unsupported(`packages; write ${sigil}{${name}} if none is meant`);
  const canSubscript = sigil !== '$#' && /^\w/.test(name) && !(inString && braced);
  if (canSubscript && next(/\{/y)) {
    if (sigil + name !== '$ENV') throw unsupported('hashes');
    return parseEnvironmentName(parser);
  }
  if (canSubscript && next(/\[/y)) {
    if (sigil === '@') throw unsupported('slices');
    const index = parseExpression(parser);
    scanner.expect(/\]/y);
    return { kind: 'element', slot: scope.find(`@${name}`), index };
  }
  if (sigil === '$') return { kind: 'scalar', slot: scope.find(`$${name}`) };
  const array: Expression = { kind: 'array', slot: scope.find(`@${name}`) };
  return sigil === '@' ? array : { kind: 'binary', operator: '-', left: array, right: constant(1n) };
}

function parseEnvironmentName(parser: Parser): Expression {
  const word = parser.scanner.take(/\w+(?=\s*\})/y);
  const name = word ? constant(word[0]) : parseExpression(parser);
  parser.scanner.expect(/\}/y);
  return { kind: 'environment', name };
}

/** Parses what follows `my`. */
export function parseDeclaration(parser: Parser): Expression {
  const { scanner } = parser;
  if (!scanner.take(/\(/y)) return declareOne(parser);
  const items = [declareOne(parser)];
  while (scanner.take(/,/y)) items.push(declareOne(parser));
  scanner.expect(/\)/y);
  return { kind: 'list', items };
}

export function declareOne({ scanner, scope }: Parser): Extract<Target, { declares?: boolean }> {
  if (scanner.peek(/%/y)) throw unsupported('hashes');
  if (scanner.peek(/undef\b/y)) throw unsupported('assigning to undef');
  const [name] = scanner.expect(/[$@](?:[A-Za-z]|_\w)\w*/y);
  return { kind: name.startsWith('$') ? 'scalar' : 'array', slot: scope.declare(name), declares: true };
}
