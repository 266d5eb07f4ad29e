import type { AclType } from '@zsandbox/host/files';

/** By their names in a request: the host's name for each, its option of getfacl and the prefix of its entries. */
export const ACLS = {
  access: { type: 'access', option: '-a', prefix: '' },
  dir: { type: 'directoryDefault', option: '-d', prefix: 'default:' },
  file: { type: 'fileDefault', option: '-f', prefix: 'fdefault:' },
} as const satisfies Record<string, { type: AclType; option: string; prefix: string }>;

export const noDefaultAcl = (path: string): string => `"${path}" is not a directory, so it has no default ACL`;
