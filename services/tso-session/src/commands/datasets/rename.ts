import { renameDataSet, renameMember, splitName, type DataSetRef } from '@zsandbox/host/datasets';
import { MESSAGES } from '../../messages';
import { DATA_SET_NAME, isName, type ValueType } from '../../operands/values';
import { defineCommand } from '../command';
import { explain, type Wordings } from './messages';
import { releaseName, sessionOf } from './session';

/** `(MEMBER)` alone gives an empty name, and means the same library. */
const NEW_NAME: ValueType<DataSetRef> = {
  ...DATA_SET_NAME,
  noun: 'NEW NAME',
  read(text, prefix) {
    const ref = splitName(text);
    return ref.name === '' && isName(ref.member ?? '') ? ref : DATA_SET_NAME.read(text, prefix);
  },
};

const WORDINGS: Wordings = {
  notFound: ({ name }) => [`IKJ58201I DATA SET '${name}' NOT IN CATALOG`],
  exists: ({ name }) => [`IKJ58222I DATA SET '${name}' ALREADY EXISTS`],
  memberNotFound: ({ name, member }) => [`IKJ58217I MEMBER ${member} NOT IN DATA SET '${name}'`],
  memberExists: ({ member }) => [`IKJ58223I MEMBER ${member} ALREADY EXISTS`],
};

export const rename = defineCommand({
  name: 'RENAME',
  aliases: ['REN'],
  purpose: 'Renames a data set or a member.',
  operands: {
    from: { positional: true, value: DATA_SET_NAME, required: true },
    to: { positional: true, value: NEW_NAME, required: true },
  },
  notEmulated: ['ALIAS'],
  async run({ from, to }, context) {
    const host = sessionOf(context);
    try {
      if (!from.member && !to.member) {
        await renameDataSet(host, from.name, to.name);
        await releaseName(context, from.name);
      } else if (from.member && to.member && [from.name, ''].includes(to.name)) {
        await renameMember(host, from.name, from.member, to.member);
      } else context.print(MESSAGES.cause('A MEMBER CAN BE RENAMED ONLY TO ANOTHER MEMBER OF THE SAME DATA SET'));
    } catch (error) {
      context.print(...explain(error, WORDINGS));
    }
  },
});
