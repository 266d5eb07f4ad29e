import { PerlError, unsupported } from '../errors';
import type { Builtin } from '../functions/builtin';
import { sortBy } from '../functions/lists';
import { isPrinter, printer } from '../functions/output';
import { FUNCTIONS } from '../functions/registry';
import { checkPattern } from '../functions/split';
import { parseItems, parseUnaryArgument, startsTerm } from './expressions';
import type { Parser } from './parser';
import { constant, type Expression, isTarget, itemsOf, SPECIAL_ARRAYS, TOPIC } from './tree';

const IMPLIED: Record<NonNullable<Builtin['implied']>, Expression> = {
  $_: TOPIC,
  '@ARGV': { kind: 'array', slot: SPECIAL_ARRAYS.ARGV },
};
const COMPARISON = /\{\s*\$(?:a\s*(<=>|cmp)\s*\$b|b\s*(<=>|cmp)\s*\$a)\s*\}/y;
/** Perl takes a variable for a handle if a blank and what looks like a term follow it, even in `print $n -1`. */
const HANDLE_VARIABLE = /\$[A-Za-z_]\w*(?=\s+(?:[$@"'\d]|\.\d|[-+?][^\s=]|\/[^\s=/]|[%*<][A-Za-z_]))/y;

/** Parses what follows a function's name. */
export function parseCall(parser: Parser, name: string): Expression {
  const { scanner } = parser;
  const bracketed = scanner.take(/\(/y) !== undefined;
  const builtin = chooseBuiltin(parser, name);
  const args = name === 'split' ? parseSplitArguments(parser) : parseArguments(parser, name, builtin, bracketed);
  if (bracketed) scanner.expect(/\)/y);
  if (args.length === 0 && builtin.implied) args.push(IMPLIED[builtin.implied]);
  checkArguments(name, builtin, args);
  return { kind: 'call', builtin, args: builtin.changes === 'all' ? args.flatMap(itemsOf) : args };
}

/** A handle after `print`, or a block after `sort`, picks a variant of the function. */
function chooseBuiltin({ scanner, scope }: Parser, name: string): Builtin {
  if (name === 'say' && !scope.pragmas.has('say')) throw new PerlError("say needs -E or use feature 'say'");
  if (isPrinter(name)) {
    const [handle] = scanner.take(/[A-Z][A-Z\d_]*\b/y) ?? scanner.take(HANDLE_VARIABLE) ?? ['STDOUT'];
    if (handle !== 'STDOUT' && handle !== 'STDERR') throw unsupported(`the file handle ${handle}`);
    return printer(name, handle === 'STDOUT' ? 'stdout' : 'stderr');
  }
  if (name === 'sort' && scanner.peek(/\{/y)) {
    const [, ascending, operator = ascending] = scanner.take(COMPARISON) ?? [];
    if (!operator) throw unsupported('a sort block that does more than compare $a and $b');
    return sortBy(operator as '<=>' | 'cmp', !ascending);
  }
  const builtin = FUNCTIONS.get(name);
  if (!builtin) throw unsupported(`'${name}'`);
  return builtin;
}

function parseArguments(parser: Parser, name: string, builtin: Builtin, bracketed: boolean): Expression[] {
  const takesOne = builtin.max === 1 || name === 'chomp';
  if (bracketed || !takesOne) return parseItems(parser);
  // After `shift` and its like, these are operators.
  const hasArgument = startsTerm(parser) && !parser.scanner.peek(/\/\/|[<%*]\s/y);
  return hasArgument ? [parseUnaryArgument(parser)] : [];
}

function parseSplitArguments(parser: Parser): Expression[] {
  const [, pattern] = parser.scanner.take(/\/((?:[^\\/]|\\[^])*)\//y) ?? [];
  const args: Expression[] = [];
  if (pattern !== undefined) {
    if (parser.scanner.peekRaw(/[a-z]/y) || /(?<!\\)@\w/.test(pattern)) throw unsupported('regular expressions');
    checkPattern(pattern);
    // Only the string ' ' means any white space, so a blank between slashes is escaped.
    args.push(constant(pattern === ' ' ? '\\ ' : pattern));
  }
  if (pattern === undefined || parser.scanner.take(/,/y)) args.push(...parseItems(parser));
  return [args[0] ?? constant(' '), args[1] ?? TOPIC, ...args.slice(2)];
}

function checkArguments(name: string, { min, max, changes }: Builtin, args: readonly Expression[]): void {
  if (name === 'substr' && args.length === 4) throw unsupported('substr with a replacement');
  if (name === 'defined' && args[0]?.kind === 'array') {
    throw new PerlError("Can't use 'defined(@array)' (Maybe you should just omit the defined()?)");
  }
  if (args.length < min) throw new PerlError(`Not enough arguments for ${name}`);
  if (args.length > max) throw new PerlError(`Too many arguments for ${name}`);
  if (changes === 'first array' && args[0]?.kind !== 'array') {
    throw new PerlError(`Type of arg 1 to ${name} must be array`);
  }
  if (changes === 'all' && !args.flatMap(itemsOf).every((arg) => isTarget(arg) || arg.kind === 'assignList')) {
    throw new PerlError(`Can't modify a value that is not a variable in ${name}`);
  }
}
