import { addressSpacesOf } from '@zsandbox/host/tso';
import { fold } from '../operands/scan';
import { isName, type ValueType } from '../operands/values';
import { defineCommand } from './command';

const JOB: ValueType<{ name: string; id: string | undefined; text: string }> = {
  noun: 'JOBNAME',
  read(typed) {
    const text = fold(typed);
    const [, name = '', id] = /^([^()]+)(?:\(([A-Z]{1,3}\d{1,7})\))?$/.exec(text) ?? [];
    return isName(name) ? { name, id, text } : undefined;
  },
};

export const status = defineCommand({
  name: 'STATUS',
  aliases: ['ST'],
  purpose: 'Shows the status of jobs. The only jobs in the sandbox are TSO/E sessions.',
  operands: { jobs: { positional: true, values: JOB, max: 100 } },
  async run({ jobs }, { host, print }) {
    const { userid } = host.user;
    for (const { name, id, text } of jobs ?? [{ name: userid, id: undefined, text: userid }]) {
      const found = (await addressSpacesOf(host, name)).filter(({ value }) => id === undefined || value.jobId === id);
      if (found.length === 0) print(`IKJ56202I JOB ${text} NOT FOUND`);
      for (const { value } of found) print(`IKJ56211I JOB ${name}(${value.jobId}) EXECUTING`);
    }
  },
});
