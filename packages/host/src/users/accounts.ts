import type { Records } from '@zsandbox/platform/records';
import type { Identity } from '@zsandbox/platform/runtime';

/** All systems share one set of users, as a sysplex shares its RACF database. */
export interface Account extends Identity {
  /** The names of `gids`. */
  groups: string[];
  passwordHash: string;
  /** The hash of the password that the operator last set, which tells a change of theirs from one of the user's. */
  issuedHash: string;
  createdAt: number;
  passwordChangedAt: number;
}

export const ADMINISTRATOR: Identity = { userid: 'IBMUSER', uid: 0, gids: [0], admin: true };

export const userKey = (userid: string): string => `users/${userid.toUpperCase()}`;
export const uidKey = (uid: number): string => `uids/${uid}`;
export const groupKey = (name: string): string => `groups/${name.toUpperCase()}`;
export const gidKey = (gid: number): string => `gids/${gid}`;

const MAX_ID = 2 ** 31 - 1;
const asId = (text: string): number | undefined =>
  /^\d+$/.test(text) && Number(text) <= MAX_ID ? Number(text) : undefined;

export function identityOf({ userid, uid, gids, admin }: Account): Identity {
  return { userid, uid, gids, admin };
}

export function homeOf(userid: string): string {
  return `/u/${userid.toLowerCase()}`;
}

/** By user id in any case, or by UID. */
export async function findUser({ data }: { data: Records }, nameOrUid: string): Promise<Account | undefined> {
  const uid = asId(nameOrUid);
  const userid = uid === undefined ? nameOrUid : await data.get<string>(uidKey(uid));
  return userid === undefined ? undefined : data.get<Account>(userKey(userid));
}

/** A number stands for itself, whether or not a user has it, as it does for chown. */
export async function findUid(host: { data: Records }, nameOrUid: string): Promise<number | undefined> {
  return asId(nameOrUid) ?? (await findUser(host, nameOrUid))?.uid;
}

export async function findGid({ data }: { data: Records }, nameOrGid: string): Promise<number | undefined> {
  return asId(nameOrGid) ?? data.get<number>(groupKey(nameOrGid));
}

/** Turns numbers into names for one listing, reading each once. A number that nobody has gives undefined. */
export class Names {
  private readonly known = new Map<string, Promise<string | undefined>>();

  constructor(private readonly host: { data: Records }) {}

  user(uid: number): Promise<string | undefined> {
    return this.read(uidKey(uid));
  }

  group(gid: number): Promise<string | undefined> {
    return this.read(gidKey(gid));
  }

  private read(key: string): Promise<string | undefined> {
    if (!this.known.has(key)) this.known.set(key, this.host.data.get<string>(key));
    return this.known.get(key)!;
  }
}
