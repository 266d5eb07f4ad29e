import { formatName } from '@zsandbox/host/datasets';
import type { Allocation, DataSetAllocation } from '@zsandbox/host/tso';
import { defineCommand } from '../command';

/** A DD name and a disposition, in the columns that LISTDS shares. */
export function statusColumns(ddname: string, { disposition }: Pick<DataSetAllocation, 'disposition'>): string {
  return `${ddname.padEnd(9)}${disposition === 'CATALOG' ? 'CATLG' : disposition}`;
}

function linesOf(allocation: Allocation, withStatus: boolean): string[] {
  const { ddname } = allocation;
  switch (allocation.kind) {
    case 'dataSets':
      return allocation.dataSets.flatMap((ref, index) => [
        formatName(ref),
        ...(withStatus ? [`  ${statusColumns(index === 0 ? ddname : '', allocation)}`] : []),
      ]);
    case 'path':
      return [allocation.path, ...(withStatus ? [`  ${ddname.padEnd(9)}KEEP,KEEP`] : [])];
    default:
      return [`${allocation.kind === 'dummy' ? 'NULLFILE' : 'TERMFILE'}${withStatus ? `  ${ddname}` : ''}`];
  }
}

export const listalc = defineCommand({
  name: 'LISTALC',
  aliases: ['LISTA'],
  purpose: 'Lists what this session has allocated.',
  operands: { status: { keyword: 'STATUS' }, systemNames: { keyword: 'SYSNAMES' } },
  notEmulated: ['HISTORY', 'MEMBERS'],
  run({ status = false, systemNames }, { state, print }) {
    if (status) print('--DDNAME---DISP--');
    for (const allocation of state.allocations) {
      if (systemNames || allocation.kind !== 'dataSets' || !allocation.temporary) print(...linesOf(allocation, status));
    }
  },
});
