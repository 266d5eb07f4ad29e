import * as z from 'zod';
import { move as moveEntry } from '@zsandbox/host/files';
import { absolutePath, defineUtility, flag } from './utility';

export const move = defineUtility({
  name: 'move',
  fields: z.object({
    'from-dataset': z.never('a data set can be copied, but not moved').optional(),
    from: absolutePath,
    overwrite: flag.default(true),
  }),
  command: ({ from }) => ['mv', from],
  run: async (invocation, { from, overwrite }) =>
    moveEntry(invocation.host, from, await invocation.destinationOf(from), { overwrite }),
});
