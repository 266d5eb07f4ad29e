import { translateBytes } from '@zsandbox/shared/codepages';
import type { Command } from '../command';
import { CommandError, UsageError } from '../errors';
import type { Arguments } from '../options';
import { reportingPatternErrors } from '../pattern-errors';
import { complement, expandSet } from './tr-set';

type Filter = (chunk: Buffer) => Buffer;

export const tr: Command = {
  name: 'tr',
  summary: 'Translate, delete or squeeze the characters of standard input',
  options: [
    { letter: 'c', summary: 'Use every character that is not in set1' },
    { letter: 'C', summary: 'The same as -c' },
    { letter: 'd', summary: 'Delete the characters of set1' },
    { letter: 's', summary: 'Squeeze each run of a character of the last set to one' },
  ],
  operands: { syntax: 'set1 [set2]', min: 1, max: 2 },
  run: ({ stdin, stdout }, args) =>
    reportingPatternErrors(async () => {
      const filters = chooseFilters(args);
      for await (const chunk of stdin) await stdout.write(filters.reduce((bytes, filter) => filter(bytes), chunk));
      return 0;
    }),
};

function chooseFilters(args: Arguments): Filter[] {
  const [first = '', second] = args.operands;
  const [deletes, squeezes] = [args.has('d'), args.has('s')];
  if (second === undefined && deletes === squeezes) throw new UsageError('missing operand set2');
  if (second !== undefined && deletes && !squeezes) throw new UsageError(`extra operand ${second}`);
  const from = args.has('c') || args.has('C') ? complement(expandSet(first)) : expandSet(first);
  const to = second === undefined ? undefined : expandSet(second, from.length);
  const filters = [];
  if (deletes) filters.push(dropping(from, 'all'));
  else if (to) filters.push(translating(from, to));
  if (squeezes) filters.push(dropping(to ?? from, 'repeats'));
  return filters;
}

function translating(from: number[], to: number[]): Filter {
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (const [index, byte] of from.entries()) {
    const replacement = to[index] ?? to.at(-1);
    if (replacement === undefined) throw new CommandError('set2 is empty');
    table[byte] = replacement;
  }
  return (chunk) => translateBytes(chunk, table);
}

function dropping(members: number[], which: 'all' | 'repeats'): Filter {
  const isMember = new Uint8Array(256);
  for (const byte of members) isMember[byte] = 1;
  let previous = -1;
  return (chunk) => {
    const kept = Buffer.allocUnsafe(chunk.length);
    let length = 0;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index]!;
      if (!isMember[byte] || (which === 'repeats' && byte !== previous)) kept[length++] = byte;
      previous = byte;
    }
    return kept.subarray(0, length);
  };
}
