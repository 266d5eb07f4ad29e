import type { Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { ADMINISTRATOR, gidKey, groupKey, uidKey, userKey, type Account } from './accounts';

const SYSTEM_GROUP = 'SYS1';
const DEFAULT_GROUP = 'USERS';
const FIRST_ID = 1000;
const TAKE_TURNS = { takeTurnsOn: 'users' };

export type NewAccount = Pick<Account, 'userid' | 'groups' | 'admin' | 'passwordHash'>;
type AccountChange = Partial<Pick<Account, 'groups' | 'admin' | 'passwordHash' | 'issuedHash'>>;

async function nextId(tx: Transaction, counter: 'next-uid' | 'next-gid'): Promise<number> {
  const id = (await tx.get<number>(counter)) ?? FIRST_ID;
  tx.put(counter, id + 1);
  return id;
}

/** Defines the groups that do not exist yet. */
async function membership(
  tx: Transaction,
  userid: string,
  wanted: string[],
): Promise<Pick<Account, 'groups' | 'gids'>> {
  const groups = [...new Set(userid === ADMINISTRATOR.userid ? [SYSTEM_GROUP, ...wanted] : wanted)];
  if (groups.length === 0) groups.push(DEFAULT_GROUP);
  const gids: number[] = [];
  for (const name of groups) {
    const gid = (await tx.get<number>(groupKey(name))) ?? (name === SYSTEM_GROUP ? 0 : await nextId(tx, 'next-gid'));
    tx.put(groupKey(name), gid);
    tx.put(gidKey(gid), name);
    gids.push(gid);
  }
  return { groups, gids };
}

/** Gives undefined if the user id is taken. `alongside` adds to the same commit. */
export function addAccount(
  host: HostSession,
  { userid, groups, admin, passwordHash }: NewAccount,
  alongside: (tx: Transaction, account: Account) => Promise<void>,
): Promise<Account | undefined> {
  return host.data.transact(async (tx) => {
    if (await tx.get(userKey(userid))) return undefined;
    const now = host.clock.now();
    const account: Account = {
      userid,
      uid: userid === ADMINISTRATOR.userid ? ADMINISTRATOR.uid : await nextId(tx, 'next-uid'),
      ...(await membership(tx, userid, groups)),
      admin,
      passwordHash,
      issuedHash: passwordHash,
      createdAt: now,
      passwordChangedAt: now,
    };
    tx.put(userKey(userid), account);
    tx.put(uidKey(account.uid), userid);
    await alongside(tx, account);
    return account;
  }, TAKE_TURNS);
}

/** Gives undefined if there is no such user. */
export function updateAccount(host: HostSession, userid: string, change: AccountChange): Promise<Account | undefined> {
  return host.data.transact(async (tx) => {
    const current = await tx.get<Account>(userKey(userid));
    if (!current) return undefined;
    const account = {
      ...current,
      ...change,
      ...(change.groups && (await membership(tx, current.userid, change.groups))),
    };
    if (account.passwordHash !== current.passwordHash) account.passwordChangedAt = host.clock.now();
    tx.put(userKey(userid), account);
    return account;
  }, TAKE_TURNS);
}

/** The UID is never given out again, so whatever the user leaves behind becomes nobody else's. */
export function removeAccount(host: HostSession, { userid, uid }: Account): Promise<void> {
  return host.data.transact((tx) => [userKey(userid), uidKey(uid)].forEach((key) => tx.delete(key)), TAKE_TURNS);
}
