import { CLOCK_KEY, CLOCK_TOPIC } from '@zsandbox/host/clock';
import { openSystemSession, systemSession, type HostSession } from '@zsandbox/host/mainframe';
import { addUser, applyConfiguredUsers, ensureSystems } from '@zsandbox/host/setup';
import { ADMINISTRATOR } from '@zsandbox/host/users';
import type { Platform } from '@zsandbox/platform/runtime';
import { FAULTS_KEY } from '../faults/fault-list';
import { makeCurrent } from '../generations/current';
import { withDraft } from '../generations/drafts';
import { planSeed } from '../seed/plan';
import { plantDataSets } from '../seed/plant-data-sets';
import { plantFiles } from '../seed/plant-files';
import { applyAdminPassword, issueAdminPassword, type AdminPassword } from './admin-password';

/** A mainframe in its seeded state. */
async function buildGeneration(platform: Platform, host: HostSession): Promise<AdminPassword> {
  const seed = await planSeed(platform);
  const [adminPassword] = await Promise.all([issueAdminPassword(platform), ensureSystems(host)]);
  await addUser(host, { userid: ADMINISTRATOR.userid, groups: [], admin: true, passwordHash: adminPassword.hash });
  await applyConfiguredUsers(host);
  await plantFiles(host, seed.files);
  await plantDataSets(host, seed.dataSets);
  const counts = { files: seed.files.length, dataSets: seed.dataSets.length };
  if (counts.files + counts.dataSets > 0) platform.log.info(counts, 'seed applied');
  return adminPassword;
}

/** Under the control lock: in one step, the seeded state with no faults and the real time. If that fails, nothing changes. */
export function startAfresh(platform: Platform): Promise<AdminPassword> {
  return withDraft(platform, async (draft) => {
    const adminPassword = await buildGeneration(platform, systemSession(platform, draft.generation));
    await makeCurrent(platform, draft, (tx) => [FAULTS_KEY, CLOCK_KEY].forEach((key) => tx.delete(key)));
    platform.signals.notify(CLOCK_TOPIC);
    return adminPassword;
  });
}

/** At each start, under the control lock: sets up a new sandbox, or adds what the configuration has gained. */
export async function provision(platform: Platform): Promise<AdminPassword> {
  const current = await openSystemSession(platform);
  if (!current) return startAfresh(platform);
  const adminPassword = await issueAdminPassword(platform);
  await ensureSystems(current);
  await applyConfiguredUsers(current);
  await applyAdminPassword(current, adminPassword);
  const { seed } = platform.settings;
  if (seed !== undefined) platform.log.info({ seed }, 'the sandbox keeps its state; a reset applies the seed');
  return adminPassword;
}
