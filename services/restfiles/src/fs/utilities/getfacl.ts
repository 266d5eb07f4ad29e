import * as z from 'zod';
import { BASE_SHIFTS, stat, type AclEntry } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { findUid, findUser, Names } from '@zsandbox/host/users';
import { formatPermissions } from '@zsandbox/shared/modes';
import { ACLS, noDefaultAcl } from './acl-types';
import { UtilityError } from './invocation';
import { defineUtility, flag } from './utility';

const rwx = (bits: number): string => formatPermissions(bits & 0o7).slice(-3);

/** Picks the user's own entry and those of the user's groups. */
async function affecting(host: HostSession, user: string): Promise<(entry: AclEntry) => boolean> {
  const uid = await findUid(host, user);
  if (uid === undefined) throw new UtilityError(`unknown user "${user}"`);
  const gids = (await findUser(host, user))?.gids ?? [];
  return ({ kind, id }) => (kind === 'user' ? id === uid : gids.includes(id));
}

export const getfacl = defineUtility({
  name: 'getfacl',
  fields: z.object({
    type: z.enum(['access', 'dir', 'file']).default('access'),
    user: z.string().optional(),
    'use-commas': flag.default(false),
    'suppress-header': flag.default(false),
    'suppress-baseacl': flag.default(false),
  }),
  command: (fields) => [
    'getfacl',
    ACLS[fields.type].option,
    fields['use-commas'] && '-c',
    fields['suppress-header'] && '-m',
    fields['suppress-baseacl'] && '-o',
    !!fields.user && `-e ${fields.user}`,
  ],
  async run(invocation, fields) {
    const { host, path } = invocation;
    const { type, prefix } = ACLS[fields.type];
    const isWanted = fields.user ? await affecting(host, fields.user) : (): boolean => true;
    const { type: fileType, mode, uid, gid, acls } = await stat(host, path);
    if (type !== 'access' && fileType !== 'directory') {
      invocation.warn(noDefaultAcl(path));
      return invocation.print([]);
    }

    const names = new Names(host);
    const nameOf = async (kind: AclEntry['kind'], id: number): Promise<string> => (await names[kind](id)) ?? String(id);
    const base = type === 'access' && !fields['suppress-baseacl'] ? Object.entries(BASE_SHIFTS) : [];
    const extended = (acls?.[type] ?? [])
      .filter(isWanted)
      .map(async ({ kind, id, permissions }) => `${prefix}${kind}:${await nameOf(kind, id)}:${rwx(permissions)}`);
    const entries = [
      ...base.map(([kind, shift]) => `${kind}::${rwx(mode >> shift)}`),
      ...(await Promise.all(extended)),
    ];

    // As on the host, commas leave the header out.
    if (fields['use-commas']) return invocation.print(entries.length > 0 ? [entries.join(',')] : []);
    if (!fields['suppress-header']) {
      invocation.print([
        `#file:  ${path}`,
        `#owner: ${await nameOf('user', uid)}`,
        `#group: ${await nameOf('group', gid)}`,
      ]);
    }
    invocation.print(entries);
  },
});
