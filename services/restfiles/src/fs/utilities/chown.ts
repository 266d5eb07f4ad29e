import * as z from 'zod';
import { changeOwner } from '@zsandbox/host/files';
import { findGid, findUid } from '@zsandbox/host/users';
import { UtilityError } from './invocation';
import { defineUtility, flag } from './utility';

export const chown = defineUtility({
  name: 'chown',
  fields: z.object({
    owner: z.string().min(1),
    group: z.string().optional(),
    links: z.enum(['follow', 'change']).default('follow'),
    recursive: flag.default(false),
  }),
  command: ({ owner, group, links, recursive }) => [
    'chown',
    links === 'change' && '-h',
    recursive && '-R',
    group ? `${owner}:${group}` : owner,
  ],
  async run(invocation, { owner, group, links, recursive }) {
    const { host } = invocation;
    const uid = await findUid(host, owner);
    if (uid === undefined) throw new UtilityError(`unknown user "${owner}"`);
    const gid = group ? await findGid(host, group) : undefined;
    if (group && gid === undefined) throw new UtilityError(`unknown group "${group}"`);
    const follow = links === 'follow';
    await invocation.visit({ recursive, links: follow ? 'follow' : 'itself' }, (path) =>
      changeOwner(host, path, { uid, gid }, { follow }),
    );
  },
});
