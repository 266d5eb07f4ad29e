import { RE2JS, RE2JSException } from 're2js';
import { PatternError } from './error';
import { backReferenceError } from './posix';

const MAX_PROGRAM_SIZE = 5000;

/** One token of RE2 syntax: a quotation, an escape, a class, a group's opening, a counted repetition, a character. */
const TOKEN =
  /\\Q(?<quoted>.*?)(?:\\E|$)|\\[xpP]\{\^?\w*\}|\\.|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]\\])*\]?|\((?:\?(?::|<?[=!]))?|\{(?<least>\d+),?(?<most>\d*)\}|./gs;

/** Compiles RE2 syntax. The size is reckoned first, because compiling a huge program would itself take seconds. */
export function compileProgram(expression: string, flags: number): RE2JS {
  const tokens = [...expression.matchAll(TOKEN)];
  for (const [token] of tokens) {
    if (/^\\[1-9k]$/.test(token)) throw backReferenceError(token);
    if (token === '(?=' || token === '(?!') throw new PatternError(`look-ahead ${token}...) is not supported`);
  }
  if (expandedSize(tokens) > MAX_PROGRAM_SIZE) {
    throw new PatternError(`the pattern is too large: it expands to over ${MAX_PROGRAM_SIZE} elements`);
  }
  try {
    return RE2JS.compile(expression, expression.includes('(?<') ? flags | RE2JS.LOOKBEHINDS : flags);
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    throw new PatternError(error.message.replace(/^error parsing regexp: /, '').replace(/: `.*/s, ''));
  }
}

/** The number of elements once every counted repetition is written out. */
function expandedSize(tokens: RegExpExecArray[]): number {
  const groupStarts: number[] = [];
  let total = 0;
  let last = 0;
  for (const { 0: token, groups: { quoted, least, most } = {} } of tokens) {
    if (token.startsWith('(')) groupStarts.push(token === '(' ? total++ : total);
    else if (token === ')') last = total - (groupStarts.pop() ?? 0);
    else if (least !== undefined) total += Math.max(last, 1) * (Math.max(+least, Number(most), 1) - 1);
    else {
      last = quoted?.length ?? 1;
      total += last;
    }
  }
  return total;
}
