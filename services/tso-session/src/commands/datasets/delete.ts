import { deleteDataSet, type DataSetRef } from '@zsandbox/host/datasets';
import { defineCommand, type CommandContext } from '../command';
import { entryNotFound, explain, lastConditionCode, type Wordings } from './messages';
import { expand, GENERIC_NAME, MAX_NAMES } from './names';
import { releaseName, sessionOf } from './session';

const WORDINGS: Wordings = {
  notFound: ({ name }) => entryNotFound(name),
  memberNotFound: ({ member }) => [`IDC3330I ** ${member} NOT FOUND`],
  denied: (_, explanation) => [explanation, 'IDC3018I SECURITY VERIFICATION FAILED+'],
};

/** Gives whether it was deleted. */
async function deleteOne(ref: DataSetRef, context: CommandContext): Promise<boolean> {
  const { name, member } = ref;
  try {
    await deleteDataSet(sessionOf(context), ref);
  } catch (error) {
    const verdict = member ? `IDC0548I ** MEMBER ${member} NOT DELETED` : `IDC0551I ** ENTRY ${name} NOT DELETED`;
    context.print(...explain(error, { ...WORDINGS, badName: WORDINGS.notFound }), verdict);
    return false;
  }
  if (!member) await releaseName(context, name);
  context.print(member ? `IDC0549I MEMBER ${member} DELETED` : `IDC0550I ENTRY (A) ${name} DELETED`);
  return true;
}

export const deleteCommand = defineCommand({
  name: 'DELETE',
  aliases: ['DEL'],
  purpose: 'Deletes data sets or members.',
  operands: {
    names: { positional: true, values: GENERIC_NAME, max: MAX_NAMES, required: true },
    purge: { oneOf: ['PURGE', 'NOPURGE'] },
    scratch: { keyword: 'SCRATCH' },
    nonVsam: { keyword: 'NONVSAM', aliases: ['NVSAM'] },
  },
  notEmulated: ['ALIAS', 'CATALOG', 'CLUSTER', 'ERASE', 'FILE', 'GDG', 'MASK', 'NOSCRATCH', 'USERCATALOG'],
  async run({ names }, context) {
    let failed = false;
    for (const named of names) {
      for await (const ref of expand(context.host, named, false)) {
        context.signal.throwIfAborted();
        if (!(await deleteOne(ref, context))) failed = true;
      }
    }
    if (failed) context.print(lastConditionCode(8));
  },
});
