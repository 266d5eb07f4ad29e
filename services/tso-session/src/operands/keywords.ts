import type { Operand, Syntax } from './declaration';

/** What a typed keyword stands for. One that is not emulated has no operand. */
export interface KeywordMatch {
  keyword: string;
  target?: { key: string; operand: Operand };
}

function* spellings({ operands, notEmulated = [] }: Syntax): Generator<[string, KeywordMatch]> {
  for (const [key, operand] of Object.entries(operands)) {
    const target = { key, operand };
    if ('oneOf' in operand) {
      for (const keyword of operand.oneOf) yield [keyword, { keyword, target }];
    } else if ('keyword' in operand) {
      const { keyword, aliases = [] } = operand;
      for (const spelling of [keyword, ...aliases]) yield [spelling, { keyword, target }];
    }
  }
  for (const keyword of notEmulated) yield [keyword, { keyword }];
}

export function hasKeywords(syntax: Syntax): boolean {
  return spellings(syntax).next().done !== true;
}

/** Every keyword that an upper-case word could mean: none if it is invalid, several if it is ambiguous. */
export function matchKeyword(syntax: Syntax, typed: string): KeywordMatch[] {
  const matches = new Map<string, KeywordMatch>();
  if (typed === '') return [];
  for (const [spelling, match] of spellings(syntax)) {
    if (spelling === typed) return [match];
    if (spelling.startsWith(typed)) matches.set(match.keyword, match);
  }
  return [...matches.values()];
}
