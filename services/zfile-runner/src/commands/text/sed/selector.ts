import type { Pattern } from '@zsandbox/shared/patterns';
import { CommandError } from '../../errors';
import type { SedInput } from './input';
import type { Address, Expression, Instruction } from './script';

/** Decides which lines an instruction applies to. For a `$` address, the input must have read ahead. */
export class Selector {
  /** The open ranges, each with the number of its last line, or undefined if a match or `$` ends it. */
  private readonly openRanges = new Map<Instruction, number | undefined>();
  private previous?: Pattern;

  constructor(private readonly input: SedInput) {}

  selects(instruction: Instruction, space: string): boolean {
    return this.addresses(instruction, space) !== instruction.negated;
  }

  isInsideRange(instruction: Instruction): boolean {
    return this.openRanges.has(instruction);
  }

  patternOf(expression: Expression): Pattern {
    if (expression !== 'previous') this.previous = expression;
    if (!this.previous) throw new CommandError('there is no previous regular expression');
    return this.previous;
  }

  private addresses(instruction: Instruction, space: string): boolean {
    const { from, to } = instruction;
    if (!from || !to) return !from || this.matches(from, space);
    const { number } = this.input;
    if (this.openRanges.has(instruction)) {
      const end = this.openRanges.get(instruction);
      if (end === undefined ? this.matches(to, space) : number >= end) this.openRanges.delete(instruction);
      if (end === undefined || number <= end) return true;
    }
    if (!this.matches(from, space)) return false;
    const end = to.kind === 'line' ? to.number : to.kind === 'following' ? number + to.count : undefined;
    const endsHere = end === undefined ? to.kind === 'last' && !this.input.ready : end <= number;
    if (!endsHere) this.openRanges.set(instruction, end);
    return true;
  }

  private matches(address: Address, space: string): boolean {
    if (address.kind === 'match') return this.patternOf(address.expression).test(space);
    return address.kind === 'line' ? address.number === this.input.number : !this.input.ready;
  }
}
