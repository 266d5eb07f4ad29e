import type { CommandSpec } from './command';
import { UsageError } from './errors';

export interface GivenOption {
  readonly letter: string;
  /** Empty for a flag. */
  readonly value: string;
}

export class Arguments {
  constructor(
    /** In the order given, repeats included. */
    readonly options: readonly GivenOption[],
    readonly operands: readonly string[],
  ) {}

  has(letter: string): boolean {
    return this.options.some((option) => option.letter === letter);
  }

  /** The last value given for the option. */
  value(letter: string): string | undefined {
    return this.values(letter).at(-1);
  }

  values(letter: string): string[] {
    return this.options.filter((option) => option.letter === letter).map((option) => option.value);
  }
}

/** Parses the words after a command's name by the POSIX utility conventions. Throws UsageError. */
export function parseArguments(spec: CommandSpec, words: readonly string[]): Arguments {
  const options: GivenOption[] = [];
  let next = 0;
  while (spec.parsing !== 'none') {
    const word = words[next];
    if (word === undefined || word === '-' || !word.startsWith('-')) break;
    if (word === '--') {
      next++;
      break;
    }
    const group = parseGroup(spec, word, words[next + 1]);
    if (!group) break;
    options.push(...group.options);
    next += group.wordsUsed;
  }
  const operands = words.slice(next);
  checkOperandCount(spec, operands);
  return new Arguments(options, operands);
}

/** One word of options, such as `-nr` or `-bk2`. Undefined when the word turns out to be an operand. */
function parseGroup(
  spec: CommandSpec,
  word: string,
  following: string | undefined,
): { options: GivenOption[]; wordsUsed: number } | undefined {
  if (spec.numberOption && /^-\d+$/.test(word)) {
    return { options: [{ letter: spec.numberOption, value: word.slice(1) }], wordsUsed: 1 };
  }
  const options: GivenOption[] = [];
  for (let index = 1; index < word.length; index++) {
    const letter = word.charAt(index);
    const declared = spec.options.find((option) => option.letter === letter);
    if (!declared) {
      if (spec.parsing === 'lenient') return undefined;
      throw new UsageError(`unknown option ${word.startsWith('--') ? word : `-${letter}`}`);
    }
    if (declared.value === undefined) {
      options.push({ letter, value: '' });
      continue;
    }
    const attached = word.slice(index + 1);
    const value = attached || following;
    if (value === undefined) throw new UsageError(`option -${letter} needs a value (${declared.value})`);
    return { options: [...options, { letter, value }], wordsUsed: attached ? 1 : 2 };
  }
  return { options, wordsUsed: 1 };
}

function checkOperandCount(spec: CommandSpec, operands: readonly string[]): void {
  const { min = 0, max = Infinity } = spec.operands ?? { max: 0 };
  if (operands.length < min) throw new UsageError('missing operand');
  if (operands.length > max) throw new UsageError(`extra operand ${operands[max]}`);
}
