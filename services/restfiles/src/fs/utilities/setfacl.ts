import * as z from 'zod';
import { ACL_TYPES, AclSyntaxError, changeAcls, parseAclEntries, type AclEdit } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { ACLS, noDefaultAcl } from './acl-types';
import { UtilityError } from './invocation';
import { defineUtility, excludes, flag } from './utility';

const FIELDS = z
  .object({
    abort: flag.default(false),
    links: z.enum(['follow', 'suppress']).default('follow'),
    'delete-type': z.enum(['access', 'dir', 'file', 'every']).optional(),
    set: z.string().min(1).optional(),
    modify: z.string().min(1).optional(),
    delete: z.string().min(1).optional(),
  })
  .superRefine(excludes('delete-type', ['set', 'modify', 'delete']))
  .superRefine(excludes('set', ['modify', 'delete']))
  .refine(
    (fields) => fields['delete-type'] ?? fields.set ?? fields.modify ?? fields.delete,
    'one of delete-type, set, modify and delete is required',
  );

type Fields = z.output<typeof FIELDS>;

async function editOf(
  host: HostSession,
  { 'delete-type': type, set, modify, delete: deleted }: Fields,
): Promise<AclEdit> {
  if (type) return { clear: type === 'every' ? ACL_TYPES : [ACLS[type].type] };
  try {
    if (set) return { clear: ACL_TYPES, modify: await parseAclEntries(host, set, 'set') };
    return {
      delete: deleted ? await parseAclEntries(host, deleted, 'delete') : [],
      modify: modify ? await parseAclEntries(host, modify, 'modify') : [],
    };
  } catch (error) {
    throw error instanceof AclSyntaxError ? new UtilityError(error.message) : error;
  }
}

/** Clearing every ACL means only those that the file can have. */
function namesDefaultAcl({ clear = [], delete: deleted = [], modify = [] }: AclEdit): boolean {
  const types = [...(clear === ACL_TYPES ? [] : clear), ...[...deleted, ...modify].map(({ type }) => type)];
  return types.some((type) => type === 'directoryDefault' || type === 'fileDefault');
}

export const setfacl = defineUtility({
  name: 'setfacl',
  fields: FIELDS,
  command: ({ abort, links, 'delete-type': type, set, modify, delete: deleted }) => [
    'setfacl',
    abort && '-a',
    links === 'suppress' && '-h',
    type && `-D ${type.charAt(0)}`,
    set && `-s ${set}`,
    modify && `-m ${modify}`,
    deleted && `-x ${deleted}`,
  ],
  async run(invocation, fields) {
    const edit = await editOf(invocation.host, fields);
    await invocation.visit({ recursive: false, links: fields.links }, (path, file) => {
      if (file.type !== 'directory' && namesDefaultAcl(edit)) {
        if (fields.abort) throw new UtilityError(noDefaultAcl(path));
        invocation.warn(noDefaultAcl(path));
      }
      return changeAcls(invocation.host, path, edit);
    });
  },
});
