import * as z from 'zod';
import { changeExtendedAttributes, extendedAttributesOf, stat } from '@zsandbox/host/files';
import { defineUtility } from './utility';

/** The last has no blanks around its sign in IBM's example of the answer. */
const LABELS = {
  a: 'APF authorized = ',
  p: 'Program controlled = ',
  s: 'Shared address space = ',
  l: 'Shared library=',
};

const letters = z
  .string()
  .regex(/^[alps]+$/, 'must be one or more of the letters alps')
  .optional();

export const extattr = defineUtility({
  name: 'extattr',
  fields: z.object({ set: letters, reset: letters }),
  command: ({ set, reset }) => ['extattr', set && `+${set}`, reset && `-${reset}`],
  async run(invocation, change) {
    const { host, path } = invocation;
    if (change.set ?? change.reset) return changeExtendedAttributes(host, path, change);
    const on = extendedAttributesOf(await stat(host, path));
    const lines = Object.entries(LABELS).map(([letter, label]) => label + (on.includes(letter) ? 'YES' : 'NO'));
    return invocation.print([path, ...lines]);
  },
});
