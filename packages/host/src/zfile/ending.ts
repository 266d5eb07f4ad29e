import type { HostSession } from '../mainframe';
import { JobStore } from './job-store';
import { userShellKey } from './shell';

/** For the superuser: cancels the user's jobs, and forgets their working directory and variables on every system. */
export async function endZfileWorkOf(host: HostSession, userid: string): Promise<void> {
  const jobs = new JobStore(host);
  for (const { id, user } of await jobs.unfinished()) if (user.userid === userid) await jobs.cancel(id);
  await host.live.transact((tx) =>
    host.config.systems.forEach(({ nickname }) => tx.delete(userShellKey(nickname, userid))),
  );
}
