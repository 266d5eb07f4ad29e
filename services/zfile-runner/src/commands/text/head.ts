import type { Command, Input } from '../command';
import { parseCount } from './counts';
import { chosenPortion, showPortions, type Unit } from './portion';

export const head: Command = {
  name: 'head',
  summary: 'Display the start of files',
  options: [
    { letter: 'c', value: 'count', summary: 'Display this many bytes' },
    { letter: 'n', value: 'count', summary: 'Display this many lines (10 by default)' },
  ],
  operands: { syntax: '[path ...]' },
  numberOption: 'n',
  async run(context, args) {
    const { unit, amount } = chosenPortion(args);
    const count = parseCount(unit.letter, amount);
    return showPortions(context, args.operands, (input) => first(input, unit, count));
  },
};

async function* first(input: Input, unit: Unit, wanted: number): Input {
  if (wanted === 0) return;
  let left = wanted;
  for await (const chunk of input) {
    const { count, end } = unit.advance(chunk, left);
    yield chunk.subarray(0, end);
    left -= count;
    if (left === 0) return;
  }
}
