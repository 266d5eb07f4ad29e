import type { WalkEntry } from '@zsandbox/host/files';
import type { Command, CommandContext } from '../../command';
import type { Arguments } from '../../options';
import { reportingPatternErrors } from '../../pattern-errors';
import { FOLLOW_OPTIONS, linksToFollow, Operands } from '../operands';
import { parseExpression, PRIMARIES } from './expression';
import type { Plan } from './plan';

export const find: Command = {
  name: 'find',
  summary: 'Find the files that satisfy an expression',
  options: FOLLOW_OPTIONS,
  operands: {
    syntax: '[path ...] [expression]',
    terms: [...PRIMARIES, { syntax: '! -a -o \\( \\)', summary: 'Not, and, or, and grouping' }],
  },
  parsing: 'lenient',
  run: (context, args) => reportingPatternErrors(() => search(context, args)),
};

async function search(context: CommandContext, args: Arguments): Promise<number> {
  const start = args.operands.findIndex((word) => word.startsWith('-') || word === '!' || word === '(');
  const paths = start < 0 ? args.operands : args.operands.slice(0, start);
  const plan: Plan = {
    childrenFirst: false,
    staysOnFileSystem: false,
    minDepth: 0,
    maxDepth: Infinity,
    hasAction: false,
    finishers: [],
  };
  const accepts = await parseExpression(context, args.operands.slice(paths.length), plan);
  const shouldEnter = ({ path, depth, stat }: WalkEntry): boolean =>
    depth < plan.maxDepth && path !== plan.pruned && !(plan.staysOnFileSystem && depth > 0 && stat.covers);
  const options = { links: linksToFollow(args), childrenFirst: plan.childrenFirst, shouldEnter };
  let exitCode = await new Operands(context).walk(paths.length > 0 ? paths : ['.'], options, async (entry) => {
    const accepted = entry.depth >= plan.minDepth && (await accepts(entry));
    if (accepted && !plan.hasAction) await context.stdout.printLine(entry.shown);
  });
  for (const finish of plan.finishers) if (!(await finish())) exitCode = 1;
  return exitCode;
}
