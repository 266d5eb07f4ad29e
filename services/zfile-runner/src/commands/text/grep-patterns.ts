import type { PatternOptions } from '@zsandbox/shared/patterns';
import type { CommandContext } from '../command';
import { CommandError, UsageError } from '../errors';
import type { Arguments } from '../options';
import { MAX_EXPRESSIONS } from '../pattern-errors';
import { checkLength, readWholeText } from './lines';
import { LinePattern } from './line-pattern';

const MAX_FIXED_STRINGS = 10_000;

export const hasPatternOption = (args: Arguments): boolean => args.has('e') || args.has('f');

/** Compiles each line of the pattern operand, or of every -e and -f. */
export async function compileGrepPatterns(context: CommandContext, args: Arguments): Promise<LinePattern[]> {
  if (args.has('E') && args.has('F')) throw new UsageError('-E and -F exclude each other');
  const sources = new Set((await patternLines(context, args)).split('\n').slice(0, -1));
  const limit = args.has('F') ? MAX_FIXED_STRINGS : MAX_EXPRESSIONS;
  if (sources.size > limit) {
    throw new CommandError(`too many patterns: the limit is ${MAX_EXPRESSIONS}, or ${MAX_FIXED_STRINGS} with -F`);
  }
  const options: PatternOptions = { syntax: args.has('E') ? 'extended' : 'basic', ignoreCase: args.has('i') };
  if (args.has('F')) options.syntax = 'fixed';
  if (args.has('w')) options.whole = 'word';
  if (args.has('x')) options.whole = 'text';
  const patterns = [];
  for (const source of sources) {
    patterns.push(new LinePattern(source, options));
    await context.pause();
  }
  return patterns;
}

async function patternLines(context: CommandContext, args: Arguments): Promise<string> {
  if (!hasPatternOption(args) && args.operands.length === 0) throw new UsageError('missing pattern');
  const given = hasPatternOption(args) ? args.values('e') : args.operands.slice(0, 1);
  let lines = given.map((source) => `${source}\n`).join('');
  for (const path of args.values('f')) {
    const text = await readWholeText(context, path);
    lines = checkLength('the list of patterns', lines + (text === '' || text.endsWith('\n') ? text : `${text}\n`));
  }
  return lines;
}
