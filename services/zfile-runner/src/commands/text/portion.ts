import { EBCDIC_NEWLINE } from '@zsandbox/shared/codepages';
import type { CommandContext, Input } from '../command';
import { UsageError } from '../errors';
import type { Arguments } from '../options';

/** What head and tail count. */
export interface Unit {
  readonly letter: 'c' | 'n';
  /** Steps over at most `wanted` units: how many there were, and where that stopped. */
  advance(chunk: Buffer, wanted: number): { count: number; end: number };
  /** Whether the chunk stops inside a unit. */
  endsOpen(chunk: Buffer): boolean;
}

const BYTES: Unit = {
  letter: 'c',
  advance: ({ length }, wanted) => ({ count: Math.min(length, wanted), end: Math.min(length, wanted) }),
  endsOpen: () => false,
};

const LINES: Unit = {
  letter: 'n',
  advance(chunk, wanted) {
    let count = 0;
    let end = 0;
    while (count < wanted && end < chunk.length) if (chunk[end++] === EBCDIC_NEWLINE) count++;
    return { count, end };
  },
  endsOpen: (chunk) => chunk.at(-1) !== EBCDIC_NEWLINE,
};

/** The unit that -c or -n chose, and its value as written. The default is ten lines. */
export function chosenPortion(args: Arguments): { unit: Unit; amount: string } {
  if (args.has('c') && args.has('n')) throw new UsageError('-c and -n exclude each other');
  const unit = args.has('c') ? BYTES : LINES;
  return { unit, amount: args.value(unit.letter) ?? '10' };
}

/** Shows a part of each input, under a heading when there are several. Resolves to the exit code. */
export async function showPortions(
  context: CommandContext,
  operands: readonly string[],
  portionOf: (input: Input, operand: string) => Input,
): Promise<number> {
  let gap = '';
  const succeeded = await context.forEachInput(operands, async (input, operand) => {
    if (operands.length > 1) await context.stdout.printLine(`${gap}==> ${operand} <==`);
    gap = '\n';
    for await (const chunk of portionOf(input, operand)) await context.stdout.write(chunk);
  });
  return succeeded ? 0 : 1;
}
