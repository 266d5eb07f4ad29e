import type { HostSession } from '@zsandbox/host/mainframe';

// A user id may be given to someone new, who must not see the requests of those who had it before.

/** Only a user who was added through the API has this record. */
export const sinceKey = (userid: string): string => `journal-since/${userid}`;

export function startJournalOf({ data }: HostSession, userid: string): Promise<void> {
  return data.put(sinceKey(userid), Date.now());
}

export function forgetJournalOf({ data }: HostSession, userid: string): Promise<void> {
  return data.delete(sinceKey(userid));
}

/** The real time from which entries are the session's user's own. A configured user is always the same person. */
export async function journalStartOf({ data, user }: HostSession): Promise<number> {
  return (await data.get<number>(sinceKey(user.userid))) ?? 0;
}
