import { allocationsOf, formatName } from '@zsandbox/host/datasets';
import type { Allocation } from '@zsandbox/host/tso';
import { MESSAGES } from '../../messages';
import { DATA_SET_NAME, name } from '../../operands/values';
import { defineCommand } from '../command';
import { explain } from './messages';
import { MAX_NAMES, PATH_NAME } from './names';
import { absolutePath, release } from './session';

export const free = defineCommand({
  name: 'FREE',
  aliases: ['UNALLOC'],
  purpose: 'Ends allocations of this session.',
  operands: {
    ddnames: { keyword: 'FILE', aliases: ['F', 'FI', 'DD', 'DDNAME'], values: name('FILE NAME'), max: MAX_NAMES },
    dataSets: { keyword: 'DATASET', aliases: ['DA', 'DS', 'DSN', 'DSNAME'], values: DATA_SET_NAME, max: MAX_NAMES },
    path: { keyword: 'PATH', value: PATH_NAME },
    all: { keyword: 'ALL' },
    disposition: { oneOf: ['KEEP', 'CATALOG', 'DELETE'] },
  },
  notEmulated: ['ATTRLIST', 'SYSOUT', 'DEST', 'HOLD', 'NOHOLD', 'UNCATALOG', 'OUTDES', 'PATHDISP', 'SPIN'],
  async run({ ddnames = [], dataSets = [], path, all, disposition }, context) {
    const { state, print } = context;
    const freeEach = async (allocations: Allocation[], subject?: string): Promise<void> => {
      if (subject && allocations.length === 0) print(`IKJ56247I ${subject} NOT FREED, IS NOT ALLOCATED`);
      for (const allocation of allocations) {
        await release(context, allocation, disposition).catch((error: unknown) => print(...explain(error)));
      }
    };
    if (all) return freeEach(state.allocations);
    if (ddnames.length + dataSets.length === 0 && path === undefined) print(MESSAGES.missing('DATA SET OR FILE NAME'));
    for (const ddname of ddnames) {
      await freeEach(
        state.allocations.filter((each) => each.ddname === ddname),
        `FILE ${ddname}`,
      );
    }
    for (const ref of dataSets) {
      const subject = `DATA SET ${formatName(ref)}`;
      const named = allocationsOf(ref.name, state.allocations).filter((each) =>
        each.dataSets.some(({ name, member }) => name === ref.name && (!ref.member || member === ref.member)),
      );
      // Freeing a concatenation would carry out the disposition on data sets that were not named.
      const alone = named.filter((each) => each.dataSets.length === 1);
      for (const { ddname } of named.filter((each) => !alone.includes(each))) {
        print(MESSAGES.cause(`${subject} NOT FREED FROM THE CONCATENATION ${ddname}. USE FREE FILE(${ddname})`));
      }
      await freeEach(alone, named.length === 0 ? subject : undefined);
    }
    if (path === undefined) return;
    const file = absolutePath(context, path);
    await freeEach(
      state.allocations.filter((each) => each.kind === 'path' && each.path === file),
      `PATH ${path}`,
    );
  },
});
