import { PerlError, unsupported } from '../errors';
import { minus, not } from '../functions/registry';
import { split } from '../functions/split';
import { type BinaryOperator, isLogical } from '../runtime/operators';
import type { Parser } from './parser';
import { refuse, UNSUPPORTED_OPERATORS, UNSUPPORTED_TERMS } from './refusals';
import { parseTerm, READ_LINE } from './terms';
import {
  type Assign,
  call,
  constant,
  type Expression,
  isTarget,
  itemsOf,
  type ScalarTarget,
  type Step,
  type Target,
} from './tree';

interface Level {
  readonly operators: RegExp;
  /** Set where `a < b < c` does not mean `(a < b) < c`. */
  readonly alone?: boolean;
}

const WORD_LEVELS: readonly Level[] = [{ operators: /x?or\b/y }, { operators: /and\b/y }];

/** From the loosest to the tightest. */
const LEVELS: readonly Level[] = [
  { operators: /\.\./y, alone: true },
  { operators: /(?:\|\||\/\/)(?!=)/y },
  { operators: /&&(?!=)/y },
  { operators: /==|!=|<=>|(?:eq|ne|cmp)\b/y, alone: true },
  { operators: /<=(?!>)|>=|<(?!=)|>|(?:lt|gt|le|ge)\b/y, alone: true },
  { operators: /(?:[+-]|\.(?!\.))(?!=)/y },
  { operators: /(?:\*(?!\*)|\/(?!\/)|%|x(?![A-Za-z_]))(?!=)/y },
];
const ADDITIVE_LEVEL = 5;

const SYNONYMS: Record<string, string> = { or: '||', and: '&&' };
const ASSIGNMENT = /(\*\*|\|\||&&|\/\/|[-+*/.%x])?=(?![=~>])/y;
const COMMA = /,|=>/y;
const STEP = /\+\+|--/y;
const NOT_A_TERM =
  /$|[;,:?)\]}=>|^]|&&|!=|<=|\.(?!\d)|(?:if|unless|while|until|for|foreach|else|elsif|and|x?or|x|eq|ne|lt|gt|le|ge|cmp)\b(?!\s*=>)/y;

export function startsTerm({ scanner }: Parser): boolean {
  return !scanner.peek(NOT_A_TERM);
}

export function parseExpression(parser: Parser): Expression {
  return parseLevels(parser, WORD_LEVELS, 0, parseCommaList);
}

function parseCommaList(parser: Parser): Expression {
  const items = parseItems(parser);
  if (items.length === 0) throw parser.scanner.fault();
  return items.length === 1 ? items[0]! : { kind: 'list', items };
}

/** Expressions with commas between them. There may be none. */
export function parseItems(parser: Parser): Expression[] {
  const items: Expression[] = [];
  while (startsTerm(parser)) {
    items.push(parseAssignment(parser));
    if (!parser.scanner.take(COMMA)) break;
    while (parser.scanner.take(COMMA));
  }
  return items;
}

/** The argument of a function such as `length`, written without brackets. */
export function parseUnaryArgument(parser: Parser): Expression {
  return parseLevels(parser, LEVELS, ADDITIVE_LEVEL, parseUnary);
}

function parseAssignment(parser: Parser): Expression {
  const left = parseConditional(parser);
  const match = parser.scanner.take(ASSIGNMENT);
  if (!match) return left;
  const operator = match[1] as Assign['operator'];
  const value = parseAssignment(parser);
  if (!operator && (left.kind === 'list' || left.kind === 'array')) {
    const targets = itemsOf(left).map(asTarget);
    return { kind: 'assignList', targets, value: limitSplit(value, targets) };
  }
  return { kind: 'assign', target: asScalarTarget(left), operator, value };
}

/** Assigned to scalars alone, split stops one field after the last of them, and so keeps empty fields at the end. */
function limitSplit(value: Expression, targets: readonly Target[]): Expression {
  const [only, ...more] = itemsOf(value);
  if (only?.kind !== 'call' || only.builtin !== split || only.args.length > 2 || more.length > 0) return value;
  if (targets.some(({ kind }) => kind === 'array')) return value;
  return call(split, ...only.args, constant(BigInt(targets.length + 1)));
}

function asTarget(node: Expression): Target {
  if (isTarget(node)) return node;
  if (node.kind === 'constant') {
    throw node.value === undefined ? unsupported('assigning to undef') : new PerlError("Can't modify constant item");
  }
  throw unsupported('changing anything but a variable or an array element');
}

function asScalarTarget(node: Expression): ScalarTarget {
  const items = itemsOf(node);
  const target = asTarget(items.length === 1 ? items[0]! : node);
  if (target.kind === 'array') throw new PerlError("Can't modify an array as a scalar");
  return target;
}

function parseConditional(parser: Parser): Expression {
  const condition = parseLevels(parser, LEVELS, 0, parseUnary);
  if (!parser.scanner.take(/\?/y)) return condition;
  const then = parseAssignment(parser);
  parser.scanner.expect(/:/y);
  return { kind: 'conditional', condition, then, otherwise: parseConditional(parser) };
}

function parseLevels(
  parser: Parser,
  levels: readonly Level[],
  index: number,
  parseOperand: (parser: Parser) => Expression,
): Expression {
  const level = levels[index];
  if (!level) return parseOperand(parser);
  let left = parseLevels(parser, levels, index + 1, parseOperand);
  for (let count = 0, match; (match = parser.scanner.take(level.operators)); count++) {
    if (level.alone && count > 0) throw unsupported(`chaining the operator ${match[0]}`);
    left = combine(SYNONYMS[match[0]] ?? match[0], left, parseLevels(parser, levels, index + 1, parseOperand));
  }
  return left;
}

function combine(operator: string, left: Expression, right: Expression): Expression {
  if (operator === '..') return { kind: 'range', from: left, to: right };
  if (isLogical(operator)) return { kind: 'logical', operator, left, right };
  return { kind: 'binary', operator: operator as BinaryOperator, left, right };
}

function parseUnary(parser: Parser): Expression {
  const { scanner } = parser;
  if (!scanner.peek(READ_LINE) && !scanner.peek(/\w+\s*=>/y)) refuse(scanner, UNSUPPORTED_TERMS);
  if (scanner.take(/not\b(?!\s*=>)/y))
    return call(not, scanner.peek(/\(/y) ? parseTerm(parser) : parseCommaList(parser));
  if (scanner.take(/!/y)) return call(not, parseUnary(parser));
  if (scanner.take(/-(?!-)/y)) return call(minus, parseUnary(parser));
  if (scanner.take(/\+(?!\+)/y)) return parseUnary(parser);
  const base = parseStepped(parser);
  refuse(scanner, UNSUPPORTED_OPERATORS);
  return scanner.take(/\*\*(?!=)/y) ? combine('**', base, parseUnary(parser)) : base;
}

function parseStepped(parser: Parser): Expression {
  const prefix = parser.scanner.take(STEP);
  const term = parseTerm(parser);
  const [operator] = prefix ?? parser.scanner.take(STEP) ?? [];
  if (!operator) return term;
  return { kind: 'step', operator: operator as Step['operator'], target: asScalarTarget(term), postfix: !prefix };
}
