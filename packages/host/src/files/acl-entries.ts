import type { HostSession } from '../mainframe';
import { findGid, findUid } from '../users';
import type { AclEntry, Acls } from './node';
import { EXECUTE, READ, WRITE } from './permissions';

// The text form of ACL entries, as setfacl takes it.

export type AclType = keyof Acls;
export const ACL_TYPES: readonly AclType[] = ['access', 'directoryDefault', 'fileDefault'];

/** The classes of the mode bits, and where each lies in them. */
export const BASE_SHIFTS = { user: 6, group: 3, other: 0 } as const;
export type BaseClass = keyof typeof BASE_SHIFTS;

export const MAX_ACL_ENTRIES = 1024;
const MAX_LISTED_ENTRIES = ACL_TYPES.length * MAX_ACL_ENTRIES + Object.keys(BASE_SHIFTS).length;
const SHOWN_CHARACTERS = 60;

const ENTRY = /^(?:(d|default|f|fdefault):)?(u|user|g|group|o|other):([^:\s]*)(?::([^:]*))?$/;

/** The message is fit to show to the user. */
export class AclSyntaxError extends Error {}

export interface PermissionChange {
  sign: '=' | '+' | '^';
  bits: number;
}

export type AclChange = { permissions: PermissionChange } & (
  { type: 'base'; kind: BaseClass } | ({ type: AclType } & Omit<AclEntry, 'permissions'>)
);

/** `set` must give the whole mode, and `delete` takes extended entries only, with or without permissions. */
export type AclPurpose = 'set' | 'modify' | 'delete';

function parsePermissions(text: string): PermissionChange | undefined {
  const bits = (text.includes('r') ? READ : 0) | (text.includes('w') ? WRITE : 0) | (text.includes('x') ? EXECUTE : 0);
  if (/^[0-7]$/.test(text)) return { sign: '=', bits: Number(text) };
  if (/^[r-][w-][x-]$/.test(text)) return { sign: '=', bits };
  return /^[+^][rwx]{1,3}$/.test(text) ? { sign: text.startsWith('+') ? '+' : '^', bits } : undefined;
}

async function parseEntry(host: HostSession, text: string, purpose: AclPurpose): Promise<AclChange> {
  const refusal = (problem: string): AclSyntaxError =>
    new AclSyntaxError(`invalid ACL entry "${text.slice(0, SHOWN_CHARACTERS)}": ${problem}`);
  const [, prefix, tag, name = '', permissionText] = ENTRY.exec(text) ?? [];
  if (!tag) throw refusal('the form is [d:|f:]user|group:name:permissions, or user|group|other::permissions');
  const permissions = parsePermissions(permissionText || (purpose === 'delete' ? '0' : ''));
  if (!permissions) throw refusal('permissions are written as r-x, 5, +rx or ^w');
  const kind = tag.startsWith('u') ? 'user' : tag.startsWith('g') ? 'group' : 'other';

  if (name === '') {
    if (prefix) throw refusal('a default ACL has no base entries');
    if (purpose === 'delete') throw refusal('a base entry cannot be deleted');
    if (purpose === 'set' && permissions.sign !== '=') throw refusal('a base entry needs absolute permissions');
    return { type: 'base', kind, permissions };
  }
  if (kind === 'other') throw refusal('other takes no name');
  const id = await (kind === 'user' ? findUid : findGid)(host, name);
  if (id === undefined) throw refusal(`there is no such ${kind}`);
  const type = !prefix ? 'access' : prefix.startsWith('d') ? 'directoryDefault' : 'fileDefault';
  return { type, kind, id, permissions };
}

/** Entries separated by commas or line ends, with their names turned into numbers. Throws AclSyntaxError. */
export async function parseAclEntries(host: HostSession, text: string, purpose: AclPurpose): Promise<AclChange[]> {
  const entries = text.trim().split(/[,\n]/, MAX_LISTED_ENTRIES + 1);
  if (entries.length > MAX_LISTED_ENTRIES) throw new AclSyntaxError(`an ACL holds at most ${MAX_ACL_ENTRIES} entries`);
  const changes: AclChange[] = [];
  for (const entry of entries) changes.push(await parseEntry(host, entry.trim(), purpose));
  const baseClasses = new Set(changes.filter(({ type }) => type === 'base').map(({ kind }) => kind));
  if (purpose === 'set' && baseClasses.size < Object.keys(BASE_SHIFTS).length) {
    throw new AclSyntaxError('the base entries user::, group:: and other:: are required');
  }
  return changes;
}
