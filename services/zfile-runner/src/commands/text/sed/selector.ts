import { CommandError } from '../../errors';
import type { LinePattern } from '../line-pattern';
import type { SedInput } from './input';
import type { Address, Expression, Instruction } from './script';

/** Decides which lines an instruction applies to. For a `$` address, the input must have read ahead. */
export class Selector {
  /** The open ranges, each with the number of its last line, or undefined if a match or `$` ends it. */
  private readonly openRanges = new Map<Instruction, number | undefined>();
  private previous?: LinePattern;

  constructor(private readonly input: SedInput) {}

  selects(instruction: Instruction, space: string): boolean | Promise<boolean> {
    const { from, to, negated } = instruction;
    if (!from) return !negated;
    const end = this.openRanges.get(instruction);
    if (end !== undefined) {
      if (this.input.number >= end) this.openRanges.delete(instruction);
      if (this.input.number <= end) return !negated;
    }
    const matched = this.matches(to && this.isInsideRange(instruction) ? to : from, space);
    if (!(matched instanceof Promise)) return this.advance(instruction, matched) !== negated;
    return matched.then((verdict) => this.advance(instruction, verdict) !== negated);
  }

  isInsideRange(instruction: Instruction): boolean {
    return this.openRanges.has(instruction);
  }

  patternOf(expression: Expression): LinePattern {
    if (expression !== 'previous') this.previous = expression;
    if (!this.previous) throw new CommandError('there is no previous regular expression');
    return this.previous;
  }

  /** Opens or closes the range, given whether the address it was waiting for matched. True if the line is addressed. */
  private advance(instruction: Instruction, matched: boolean): boolean {
    const { to } = instruction;
    const { number } = this.input;
    if (this.isInsideRange(instruction)) {
      if (matched) this.openRanges.delete(instruction);
      return true;
    }
    if (!matched || !to) return matched;
    const end = to.kind === 'line' ? to.number : to.kind === 'following' ? number + to.count : undefined;
    const endsHere = end === undefined ? to.kind === 'last' && !this.input.ready : end <= number;
    if (!endsHere) this.openRanges.set(instruction, end);
    return true;
  }

  private matches(address: Address, space: string): boolean | Promise<boolean> {
    if (address.kind === 'match') return this.patternOf(address.expression).test(space);
    return address.kind === 'line' ? address.number === this.input.number : !this.input.ready;
  }
}
