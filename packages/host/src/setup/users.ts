import type { UserEntry } from '@zsandbox/platform/config';
import { createHome } from '../files';
import type { HostSession } from '../mainframe';
import {
  addAccount,
  ADMINISTRATOR,
  findUser,
  hashPassword,
  updateAccount,
  verifyPassword,
  type Account,
  type NewAccount,
} from '../users';

/** Adds the account and its home directory on every system, in one commit. Gives undefined if the user id is taken. */
export function addUser(host: HostSession, user: NewAccount): Promise<Account | undefined> {
  return addAccount(host, user, async (tx, account) => {
    for (const { nickname } of host.config.systems) await createHome({ ...host, system: nickname }, tx, account);
  });
}

/** Undefined while the configured password is the one last issued, so that a user's own change outlasts a restart. */
async function hashIfChanged(host: HostSession, { userid, password }: UserEntry): Promise<string | undefined> {
  const account = await findUser(host, userid);
  return account && (await verifyPassword(password, account.issuedHash)) ? undefined : hashPassword(password);
}

/** Brings the accounts in line with the configuration. The administrator's password is the gateway's business. */
export async function applyConfiguredUsers(host: HostSession): Promise<void> {
  const { users } = host.config;
  const isAdministrator = ({ userid }: UserEntry): boolean => userid === ADMINISTRATOR.userid;
  const hashes = await Promise.all(
    users.map(async (user) => (isAdministrator(user) ? undefined : hashIfChanged(host, user))),
  );
  for (const [index, user] of users.entries()) {
    const { userid, groups } = user;
    const passwordHash = hashes[index];
    const admin = user.admin || isAdministrator(user);
    if (passwordHash && (await addUser(host, { userid, groups, admin, passwordHash }))) continue;
    await updateAccount(host, userid, {
      groups,
      admin,
      ...(passwordHash && { passwordHash, issuedHash: passwordHash }),
    });
  }
}
