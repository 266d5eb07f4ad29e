import { randomInt } from 'node:crypto';
import { allocate as allocateDataSets, type DataSetRef } from '@zsandbox/host/datasets';
import type { Allocation, DataSetAllocation } from '@zsandbox/host/tso';
import { MESSAGES } from '../../messages';
import { ordinalDate, timeOfDay, zeroPadded } from '../../times';
import { defineCommand, type CommandContext } from '../command';
import { attributesOf, OPERANDS, PATH_MODES, TERMINAL, type AllocateOperands } from './allocate-operands';
import { preparePath } from './allocate-path';
import { explain, type Wordings } from './messages';
import { absolutePath, findAllocation, NEW_FILE_MODE, release, sessionOf } from './session';

/** What a task input/output table of the usual size holds. */
const MAX_ALLOCATED = 1635;

const notAllocated = ({ name }: DataSetRef): string => `IKJ56893I DATA SET ${name} NOT ALLOCATED+`;
const withCause = (ref: DataSetRef, cause: string): string[] => [
  notAllocated(ref),
  MESSAGES.cause(cause.toUpperCase()),
];

const WORDINGS: Wordings = {
  exists: (ref) => [
    notAllocated(ref),
    `IGD17101I DATA SET ${ref.name}`,
    'NOT DEFINED BECAUSE DUPLICATE NAME EXISTS IN CATALOG',
    'RETURN CODE IS 8 REASON CODE IS 38 IGG0CLEH',
  ],
  denied: (ref, explanation) => [explanation, notAllocated(ref), 'IGD308I DATA SET ALLOCATION REQUEST FAILED'],
  badAttributes: withCause,
  notEmulated: withCause,
};

function freeDdname(context: CommandContext): string {
  const taken = new Set(context.state.allocations.map(({ ddname }) => ddname));
  for (let number = 1; ; number++) {
    if (!taken.has(`SYS${zeroPadded(number, 5)}`)) return `SYS${zeroPadded(number, 5)}`;
  }
}

/** As in SYS26355.T064312.RA000.IBMUSER.R0123456. */
function temporaryName({ host }: CommandContext): string {
  const now = host.clock.now();
  const day = ordinalDate(now).slice(2).replace('.', '');
  return `SYS${day}.T${timeOfDay(now, '')}.RA000.${host.user.userid}.R${zeroPadded(randomInt(1e7), 7)}`;
}

function planDataSets(operands: AllocateOperands, ddname: string, context: CommandContext): DataSetAllocation {
  const { dataSets: named, space, spaceUnit, block, blksize, dirblk, like } = operands;
  if (!named) {
    const dataSets = [{ name: temporaryName(context) }];
    return { kind: 'dataSets', ddname, dataSets, status: 'NEW', disposition: 'DELETE', temporary: true };
  }
  const describesSpace = [space, spaceUnit, block, blksize, dirblk, like].some((operand) => operand !== undefined);
  const status = operands.status ?? (describesSpace ? 'NEW' : 'OLD');
  const disposition = operands.disposition ?? (status === 'NEW' ? 'CATALOG' : 'KEEP');
  const dataSets = named.filter((each) => each !== TERMINAL);
  return { kind: 'dataSets', ddname, dataSets, status, disposition, temporary: false };
}

function plan(operands: AllocateOperands, context: CommandContext): Allocation {
  const { ddname = freeDdname(context), dataSets, dummy, path, pathOptions = [], pathMode } = operands;
  const isNullFile = dataSets?.length === 1 && dataSets[0] !== TERMINAL && dataSets[0]!.name === 'NULLFILE';
  if (dummy || isNullFile || path === '/dev/null') return { kind: 'dummy', ddname };
  if (dataSets?.includes(TERMINAL)) return { kind: 'terminal', ddname };
  if (path === undefined) return planDataSets(operands, ddname, context);
  const mode = pathMode?.reduce((bits, word) => bits | PATH_MODES.get(word)!, 0) ?? NEW_FILE_MODE;
  return { kind: 'path', ddname, path: absolutePath(context, path), options: pathOptions, mode };
}

function objectionTo(operands: AllocateOperands, allocation: Allocation, context: CommandContext): string | undefined {
  const { dataSets = [], dummy, path, pathDisposition, reuse, status } = operands;
  if (allocation.kind === 'dataSets' && allocation.temporary && (status === 'OLD' || status === 'SHR')) {
    return MESSAGES.missing('DATA SET NAME');
  }
  const first = allocation.kind === 'dataSets' && !allocation.temporary ? allocation.dataSets[0] : undefined;
  const subject = `${first ? `DATA SET ${first.name}` : `FILE ${allocation.ddname}`} NOT ALLOCATED`;
  const mayConcatenate = allocation.kind === 'dataSets' && ['OLD', 'SHR'].includes(allocation.status);
  if ((path !== undefined && (dummy ?? dataSets.length > 0)) || (dataSets.length > 1 && !mayConcatenate)) {
    return `IKJ56876I ${subject}, MUTUALLY EXCLUSIVE PARAMETERS SPECIFIED`;
  }
  if (pathDisposition?.[0] === 'DELETE') return MESSAGES.notEmulated('THE OPERAND PATHDISP(DELETE)');
  const taken = findAllocation(context, allocation.ddname);
  if (taken && !reuse) return `IKJ56246I ${subject}, FILE IN USE`;
  const entries = [...context.state.allocations.filter((each) => each !== taken), allocation].flatMap((each) =>
    each.kind === 'dataSets' ? each.dataSets : [undefined],
  );
  return entries.length > MAX_ALLOCATED ? `IKJ56220I ${subject}, TOO MANY DATA SETS+` : undefined;
}

async function attempt(operands: AllocateOperands, allocation: Allocation, context: CommandContext): Promise<string[]> {
  const taken = findAllocation(context, allocation.ddname);
  if (taken) await release(context, taken);
  if (allocation.kind === 'path') return preparePath(context.host, allocation);
  if (allocation.kind === 'dataSets') {
    await allocateDataSets(sessionOf(context), allocation, attributesOf(operands), context.state.allocations);
  }
  return [];
}

export const allocate = defineCommand({
  name: 'ALLOCATE',
  aliases: ['ALLOC'],
  purpose: 'Creates a data set, or gives data sets or a UNIX file a DD name in this session.',
  operands: OPERANDS,
  notEmulated: ['SYSOUT', 'UNCATALOG', 'RECORG', 'KEYLEN', 'KEYOFF', 'REFDD', 'USING', 'EXPDT', 'RETPD', 'AVGREC'],
  async run(operands, context) {
    const allocation = plan(operands, context);
    const objection = objectionTo(operands, allocation, context);
    const failure = objection
      ? [objection]
      : await attempt(operands, allocation, context).catch((error: unknown) => explain(error, WORDINGS));
    if (failure.length > 0) context.print(...failure);
    else context.state.allocations.push(allocation);
  },
});
