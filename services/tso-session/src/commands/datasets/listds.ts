import {
  allocationsOf,
  DataSetError,
  findMember,
  inspectDataSet,
  isPartitioned,
  isUndefinedFormat,
  listMembers,
  type DataSet,
  type DataSetRef,
} from '@zsandbox/host/datasets';
import type { Operands, Parsed } from '../../operands/declaration';
import { ordinalDate } from '../../times';
import { defineCommand, type CommandContext } from '../command';
import { statusColumns } from './listalc';
import { explain, type Wordings } from './messages';
import { expand, GENERIC_NAME, isGeneric, MAX_NAMES } from './names';
import { sessionOf } from './session';

const OPERANDS = {
  names: { positional: true, values: GENERIC_NAME, max: MAX_NAMES, required: true },
  members: { keyword: 'MEMBERS' },
  history: { keyword: 'HISTORY' },
  status: { keyword: 'STATUS' },
  level: { keyword: 'LEVEL' },
} as const satisfies Operands;

type Options = Omit<Parsed<typeof OPERANDS>, 'names'>;

const WORDINGS: Wordings = {
  notFound: ({ name }) => [`IKJ58503I DATA SET '${name}' NOT IN CATALOG`],
};

function attributeLines(dataSet: DataSet, { history, status }: Options, { state }: CommandContext): string[] {
  const { name, recfm, lrecl, blksize, dsorg, createdAt } = dataSet;
  const length = isUndefinedFormat(dataSet) ? '**' : String(lrecl);
  let heading = '--RECFM-LRECL-BLKSIZE-DSORG';
  let values = `  ${recfm.padEnd(6)}${length.padEnd(6)}${String(blksize).padEnd(8)}${dsorg.slice(0, 2)}`;
  const addColumns = (titles: string, text: string): void => {
    values = values.padEnd(heading.length + titles.search(/[A-Z]/)) + text;
    heading += titles;
  };
  if (history) addColumns('-CREATED---EXPIRES---SECURITY', `${ordinalDate(createdAt)}  00.000    RACF`);
  const [allocation = { ddname: '', disposition: 'KEEP' } as const] = allocationsOf(name, state.allocations);
  if (status) addColumns('--DDNAME---DISP', statusColumns(allocation.ddname, allocation));
  return [heading, values];
}

async function show(ref: DataSetRef, options: Options, context: CommandContext): Promise<void> {
  const { print } = context;
  const host = sessionOf(context);
  const dataSet = await inspectDataSet(host, ref);
  print(...attributeLines(dataSet, options, context), '', '--VOLUMES--', `  ${dataSet.volume}`);
  if (ref.member !== undefined) {
    if (!(await findMember(host, dataSet, ref.member))) throw new DataSetError('memberNotFound', ref);
    print('--MEMBER--', `  ${ref.member}`);
  } else if (options.members && isPartitioned(dataSet)) {
    print('--MEMBERS--');
    for await (const page of await listMembers(host, ref)) {
      if (!print(...page.map(({ name }) => `  ${name}`))) return;
    }
  }
}

export const listds = defineCommand({
  name: 'LISTDS',
  aliases: ['LISTD'],
  purpose: 'Shows the attributes of data sets, and their members.',
  operands: OPERANDS,
  notEmulated: ['LABEL', 'CATALOG'],
  async run({ names, ...options }, context) {
    const wordings = { ...WORDINGS, badName: WORDINGS.notFound };
    for (const named of names) {
      for await (const ref of expand(context.host, named, options.level ?? isGeneric(named.name))) {
        if (!context.print(ref.name)) return;
        await show(ref, options, context).catch((error: unknown) => context.print(...explain(error, wordings)));
      }
    }
  },
});
