import type { HostSession } from '@zsandbox/host/mainframe';
import type { Account } from '@zsandbox/host/users';

/** Holds the UID, so that one which a crash left behind does not touch the next user of that id. */
export const lockoutKey = (userid: string): string => `locked-out/${userid}`;

/** The user cannot sign in while `work` runs. */
export async function whileLockedOut(
  { live }: HostSession,
  { userid, uid }: Account,
  work: () => Promise<void>,
): Promise<void> {
  await live.put(lockoutKey(userid), uid);
  await work().finally(() => live.delete(lockoutKey(userid)));
}
