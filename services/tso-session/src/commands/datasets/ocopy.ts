import { transfer, type Endpoint } from '@zsandbox/host/datasets';
import type { Allocation } from '@zsandbox/host/tso';
import { MESSAGES } from '../../messages';
import { name, word } from '../../operands/values';
import { defineCommand } from '../command';
import { COPY_OPERANDS, reportCopy, transferOptions } from './copying';
import { findAllocation, sessionOf } from './session';

function endpointsOf(allocation: Allocation): Endpoint[] {
  if (allocation.kind === 'path') return [{ path: allocation.path, mode: allocation.mode }];
  return allocation.kind === 'dataSets' ? allocation.dataSets : [];
}

function appends(output: Allocation, usesPathOptions: boolean): boolean {
  if (output.kind === 'path') return usesPathOptions && output.options.includes('OAPPEND');
  return output.kind === 'dataSets' && output.status === 'MOD' && !output.dataSets[0]?.member;
}

/** PATHOPTS without an access option means ORDONLY. */
function pathOptionsForbid(allocation: Allocation, use: 'READING' | 'WRITING'): string | undefined {
  if (allocation.kind !== 'path' || allocation.options.length === 0) return undefined;
  const { ddname, options } = allocation;
  const allowed =
    use === 'WRITING' ? options.includes('OWRONLY') : options.includes('ORDONLY') || !options.includes('OWRONLY');
  if (allowed || options.includes('ORDWR')) return undefined;
  return MESSAGES.cause(`THE PATHOPTS OF FILE ${ddname} DO NOT ALLOW ${use}`);
}

export const ocopy = defineCommand({
  name: 'OCOPY',
  purpose: 'Copies between two DD names, each of a data set or a UNIX file.',
  operands: {
    input: { keyword: 'INDD', value: name('INPUT DDNAME'), required: true },
    output: { keyword: 'OUTDD', value: name('OUTPUT DDNAME'), required: true },
    ...COPY_OPERANDS,
    direction: { oneOf: ['TO1047', 'FROM1047'] },
    pathOptions: { keyword: 'PATHOPTS', value: word('PATHOPTS VALUE', ['USE', 'OVERRIDE']) },
  },
  parseFailure: 'BPXF101E RETURN CODE 00000004 RECEIVED DURING PARSING OF THE COMMAND',
  async run({ input, output, direction, pathOptions, ...rest }, context) {
    const [from, to] = [findAllocation(context, input), findAllocation(context, output)];
    if (!from || !to) return void context.print(MESSAGES.cause(`FILE ${from ? output : input} IS NOT ALLOCATED`));
    if (from.kind === 'terminal' || to.kind === 'terminal') {
      return void context.print(MESSAGES.notEmulated('A COPY TO OR FROM THE TERMINAL'));
    }
    const forbidden = pathOptions === 'USE' && (pathOptionsForbid(from, 'READING') ?? pathOptionsForbid(to, 'WRITING'));
    if (forbidden) return void context.print(forbidden);
    const [target] = endpointsOf(to);
    if (!target) return;
    const usualDirection = from.kind === 'path' && to.kind === 'dataSets' ? 'FROM1047' : 'TO1047';
    const options = {
      ...transferOptions(rest, direction ?? usualDirection),
      append: appends(to, pathOptions === 'USE'),
    };
    await reportCopy(context, transfer(sessionOf(context), endpointsOf(from), target, options));
  },
});
