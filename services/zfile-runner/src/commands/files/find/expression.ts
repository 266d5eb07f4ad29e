import type { CommandContext } from '../../command';
import { UsageError } from '../../errors';
import { ACTIONS } from './actions';
import type { Plan, Predicate, Primary } from './plan';
import { TESTS } from './tests';

const MAX_WORDS = 512;

export const PRIMARIES: readonly Primary[] = [...TESTS, ...ACTIONS];
const BY_NAME = new Map(PRIMARIES.map((primary) => [primary.syntax.replace(/ .*/, ''), primary]));

/** Compiles a find expression. `!` binds tightest, then `-a` (or nothing), then `-o`. */
export async function parseExpression(
  context: CommandContext,
  words: readonly string[],
  plan: Plan,
): Promise<Predicate> {
  if (words.length > MAX_WORDS) throw new UsageError(`the expression has over ${MAX_WORDS} words`);
  let at = 0;
  const accept = (word: string): boolean => words[at] === word && ++at > 0;

  function next(after: string | undefined): string {
    const word = words[at++];
    if (word === undefined) throw new UsageError(`${after} is incomplete`);
    return word;
  }

  async function alternatives(): Promise<Predicate> {
    const left = await conjunction();
    if (!accept('-o')) return left;
    const right = await alternatives();
    return async (entry) => (await left(entry)) || right(entry);
  }

  async function conjunction(): Promise<Predicate> {
    const left = await term();
    if (!accept('-a') && [undefined, '-o', ')'].includes(words[at])) return left;
    const right = await conjunction();
    return async (entry) => (await left(entry)) && right(entry);
  }

  async function term(): Promise<Predicate> {
    const word = next(words[at - 1]);
    if (word === '!') {
      const negated = await term();
      return async (entry) => !(await negated(entry));
    }
    if (word === '(') {
      const inner = await alternatives();
      if (!accept(')')) throw new UsageError('unmatched (');
      return inner;
    }
    const primary = BY_NAME.get(word);
    if (!primary) throw new UsageError(/^-\w\w/.test(word) ? `${word} is not supported` : `unexpected ${word}`);
    return primary.build({ context, plan, operand: () => next(word) });
  }

  if (words.length === 0) return () => true;
  const predicate = await alternatives();
  if (at < words.length) throw new UsageError('unmatched )');
  return predicate;
}
