import type { HostSession } from '../mainframe';
import {
  ACL_TYPES,
  BASE_SHIFTS,
  MAX_ACL_ENTRIES,
  type AclChange,
  type AclType,
  type PermissionChange,
} from './acl-entries';
import { requireOwner, updateNode } from './attributes';
import { FileError } from './errors';
import type { AclEntry, Stat } from './node';

/** The parts are applied in the order in which they stand here. */
export interface AclEdit {
  clear?: readonly AclType[];
  delete?: AclChange[];
  modify?: AclChange[];
}

function applied({ sign, bits }: PermissionChange, current = 0): number {
  if (sign === '=') return bits;
  return sign === '+' ? current | bits : current & ~bits;
}

function editedMode(mode: number, { modify = [] }: AclEdit): number {
  for (const { type, kind, permissions } of modify) {
    if (type !== 'base') continue;
    const shift = BASE_SHIFTS[kind];
    mode = (mode & ~(0o7 << shift)) | (applied(permissions, (mode >> shift) & 0o7) << shift);
  }
  return mode;
}

/** Users come before groups, and each in the order in which they were added. */
function editedEntries(current: AclEntry[] | undefined, type: AclType, edit: AclEdit): AclEntry[] {
  const byKind = { user: new Map<number, number>(), group: new Map<number, number>() };
  if (!edit.clear?.includes(type)) current?.forEach(({ kind, id, permissions }) => byKind[kind].set(id, permissions));
  for (const change of edit.delete ?? []) {
    if (change.type === type) byKind[change.kind].delete(change.id);
  }
  for (const change of edit.modify ?? []) {
    if (change.type !== type) continue;
    const entries = byKind[change.kind];
    entries.set(change.id, applied(change.permissions, entries.get(change.id)));
  }
  return (['user', 'group'] as const).flatMap((kind) =>
    Array.from(byKind[kind], ([id, permissions]) => ({ kind, id, permissions })),
  );
}

/** One commit, for the owner or a superuser. Only a directory has default ACLs: elsewhere their entries are left out. */
export function changeAcls(host: HostSession, path: string, edit: AclEdit): Promise<Stat> {
  return updateNode(host, path, (node) => {
    requireOwner(host, node, path);
    const acls = ACL_TYPES.filter((type) => type === 'access' || node.type === 'directory')
      .map((type) => [type, editedEntries(node.acls?.[type], type, edit)] as const)
      .filter(([, entries]) => entries.length > 0);
    if (acls.some(([, entries]) => entries.length > MAX_ACL_ENTRIES)) {
      throw new FileError('EINVAL', path, `An ACL holds at most ${MAX_ACL_ENTRIES} entries.`);
    }
    return { ...node, mode: editedMode(node.mode, edit), acls: acls.length > 0 ? Object.fromEntries(acls) : undefined };
  });
}
