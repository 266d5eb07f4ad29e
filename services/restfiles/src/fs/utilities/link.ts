import * as z from 'zod';
import { copyTree, createSymbolicLink, findStat } from '@zsandbox/host/files';
import { defineUtility, flag } from './utility';

export const link = defineUtility({
  name: 'link',
  fields: z.object({
    from: z.string().min(1),
    // Clients disagree on the spelling.
    type: z.enum(['symbol', 'symbolic', 'external']),
    recursive: flag.default(false),
    force: flag.default(false),
  }),
  command: ({ from, type, recursive, force }) => [
    'ln',
    type === 'external' ? '-e' : '-s',
    recursive && '-R',
    force && '-f',
    from,
  ],
  async run(invocation, { from, type, recursive, force }) {
    const { host, signal, fail: onError } = invocation;
    const external = type === 'external';
    // A link to a directory is not entered, so that `force` can point it elsewhere.
    const to = await invocation.destinationOf(from, { follow: false });
    const isTree = recursive && !external && from.startsWith('/') && (await findStat(host, from))?.type === 'directory';
    const tree = { recursive, asLinks: true, links: 'start', overwrite: force, onError, signal } as const;
    if (isTree) await copyTree(host, from, to, tree);
    else await createSymbolicLink(host, to, from, { external, replace: force });
  },
});
