import { unsupported } from '../errors';
import { defined, not } from '../functions/registry';
import { parseExpression } from './expressions';
import type { Parser } from './parser';
import { parsePragma } from './pragmas';
import {
  type Block,
  type Branch,
  call,
  constant,
  type Expression,
  itemsOf,
  SPECIAL_SCALARS,
  type Statement,
  TOPIC,
} from './tree';

/** After a quoting operator, a colon is a delimiter. */
const LABEL = /(?!(?:q[qwrx]?|[msy]|tr)\b)([A-Za-z_]\w*)\s*:(?!:)/y;
const END_OF_BLOCK = /\}|$/y;

/** Where a statement starts, and the labels that it answers to if it is a loop. */
interface Head {
  readonly line: number;
  readonly labels: readonly string[];
}

/** Parses up to a closing brace or the end of the script. */
export function parseStatements(parser: Parser): Block {
  const { scanner, scope } = parser;
  const statements: Statement[] = [];
  while (!scanner.peek(END_OF_BLOCK)) {
    if (scanner.take(/;/y)) continue;
    const pragma = scanner.take(/(?:use|no)\b/y);
    const phase = pragma ? undefined : scanner.take(/(?:BEGIN|END)\b/y);
    if (pragma) parsePragma(parser, pragma[0]);
    else if (phase) parser.phases[phase[0] as 'BEGIN' | 'END'].push(parseBlock(parser));
    else statements.push(parseStatement(parser));
    scope.reveal();
  }
  return statements;
}

function parseStatement(parser: Parser): Statement {
  const { scanner, scope } = parser;
  const head: Head = { line: scanner.line, labels: ['', ...(scanner.take(LABEL)?.slice(1) ?? [])] };
  if (scanner.peek(/\{/y)) {
    return { kind: 'loop', ...head, runsFirst: true, condition: constant(0n), body: parseBlock(parser) };
  }
  const [keyword] = scanner.take(/(?:if|unless|while|until|foreach|for)\b/y) ?? [];
  if (!keyword) return parseSimpleStatement(parser, head.line);
  return scope.within(() => {
    if (keyword === 'if' || keyword === 'unless') return parseIf(parser, head, keyword);
    if (keyword.startsWith('for')) return parseFor(parser, head);
    const condition = scanner.take(/\(\s*\)/y) ? constant(1n) : conditionOf(keyword, parseBracketed(parser));
    return { kind: 'loop', ...head, condition, body: parseBlock(parser) };
  });
}

function parseBlock(parser: Parser): Block {
  parser.scanner.expect(/\{/y);
  const block = parser.scope.within(() => parseStatements(parser));
  parser.scanner.expect(/\}/y);
  return block;
}

function parseBracketed(parser: Parser): Expression {
  parser.scanner.expect(/\(/y);
  const expression = parseExpression(parser);
  parser.scanner.expect(/\)/y);
  return expression;
}

/** A line read as the whole test of a `while` goes to `$_`, and counts as true even if it is `0`. */
function conditionOf(keyword: string, test: Expression): Expression {
  if (keyword === 'unless' || keyword === 'until') return call(not, test);
  if (keyword !== 'while') return test;
  if (test.kind === 'list' && test.items.length === 1) return conditionOf(keyword, test.items[0]!);
  if (test.kind === 'readLine') return call(defined, { kind: 'assign', target: TOPIC, value: test });
  return test.kind === 'assign' && test.value.kind === 'readLine' ? call(defined, test) : test;
}

function parseIf(parser: Parser, { line }: Head, keyword: string): Statement {
  const branches: Branch[] = [{ condition: conditionOf(keyword, parseBracketed(parser)), body: parseBlock(parser) }];
  while (parser.scanner.take(/elsif\b/y))
    branches.push({ condition: parseBracketed(parser), body: parseBlock(parser) });
  return { kind: 'if', line, branches, otherwise: parser.scanner.take(/else\b/y) ? parseBlock(parser) : [] };
}

function parseFor(parser: Parser, head: Head): Statement {
  const { scanner, scope } = parser;
  const declares = scanner.take(/my\b/y);
  const [name] = (declares ? scanner.expect(/\$[A-Za-z_]\w*/y) : scanner.take(/\$[A-Za-z_]\w*/y)) ?? [];
  const upTo = (end: RegExp): Expression | undefined => (scanner.peek(end) ? undefined : parseExpression(parser));
  scanner.expect(/\(/y);
  const start = upTo(/[;)]/y);
  if (name === undefined && scanner.take(/;/y)) {
    scope.reveal();
    const condition = conditionOf('while', upTo(/;/y) ?? constant(1n));
    scanner.expect(/;/y);
    const step = upTo(/\)/y);
    scanner.expect(/\)/y);
    return { kind: 'loop', ...head, start, condition, step, body: parseBlock(parser) };
  }
  scanner.expect(/\)/y);
  const slot = name === undefined ? SPECIAL_SCALARS._ : declares ? scope.declare(name) : scope.find(name);
  return { kind: 'foreach', ...head, slot, items: start ? itemsOf(start) : [], body: parseBlock(parser) };
}

/** An expression or a `do` block, perhaps followed by a modifier such as `if $x`. */
function parseSimpleStatement(parser: Parser, line: number): Statement {
  const { scanner } = parser;
  const isDo = scanner.take(/do(?=\s*\{)/y) !== undefined;
  const body: Block = isDo ? parseBlock(parser) : [{ kind: 'expression', line, expression: parseExpression(parser) }];
  const [keyword] = scanner.take(/(?:if|unless|while|until|foreach|for)\b/y) ?? [];
  const test = keyword ? conditionOf(keyword, parseExpression(parser)) : constant(1n);
  if (!scanner.take(/;/y) && !scanner.peek(END_OF_BLOCK)) {
    throw isDo && !keyword ? unsupported('the value of a do block') : scanner.fault();
  }
  if (!keyword && !isDo) return body[0]!;
  if (keyword === 'while' || keyword === 'until') {
    return { kind: 'loop', line, labels: [], runsFirst: isDo, condition: test, body };
  }
  if (keyword?.startsWith('for')) {
    return { kind: 'foreach', line, labels: [''], slot: SPECIAL_SCALARS._, items: itemsOf(test), body };
  }
  return { kind: 'if', line, branches: [{ condition: test, body }], otherwise: [] };
}
