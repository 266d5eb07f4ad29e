import type { WalkEntry } from '@zsandbox/host/files';
import type { Command } from '../command';
import { UsageError } from '../errors';
import { blocksOf } from './blocks';
import { FOLLOW_OPTIONS, linksToFollow, Operands } from './operands';

export const du: Command = {
  name: 'du',
  summary: 'Display the space that directories use, in 512-byte blocks',
  options: [
    { letter: 'a', summary: 'Display files too' },
    { letter: 'k', summary: 'Count 1024-byte blocks' },
    { letter: 's', summary: 'Display only the total of each operand' },
    { letter: 'x', summary: 'Leave out file systems that are mounted below' },
    ...FOLLOW_OPTIONS,
  ],
  operands: { syntax: '[path ...]' },
  async run(context, args) {
    if (args.has('a') && args.has('s')) throw new UsageError('-a and -s exclude each other');
    const links = linksToFollow(args);
    const isLeftOut = ({ stat, depth }: WalkEntry): boolean => args.has('x') && depth > 0 && stat.covers !== undefined;
    const options = { links, childrenFirst: true, shouldEnter: (entry: WalkEntry) => !isLeftOut(entry) };
    const counted = new Set<string>();
    /** By depth, the blocks seen so far in the directory that is open there. */
    const below: number[] = [];
    return new Operands(context).walk(args.operands.length > 0 ? args.operands : ['.'], options, async (entry) => {
      const { stat, depth, shown } = entry;
      const isDirectory = stat.type === 'directory';
      if (isLeftOut(entry) || counted.has(stat.id)) return;
      if (!isDirectory && (stat.links > 1 || links === 'all')) counted.add(stat.id);
      const blocks = blocksOf(stat) + (below[depth] ?? 0);
      below[depth] = 0;
      if (depth > 0) below[depth - 1] = (below[depth - 1] ?? 0) + blocks;
      if (depth === 0 || args.has('a') || (isDirectory && !args.has('s'))) {
        await context.stdout.printLine(`${args.has('k') ? blocks / 2 : blocks}\t${shown}`);
      }
    });
  },
};
