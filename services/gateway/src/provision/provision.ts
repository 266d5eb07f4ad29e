import { randomBytes } from 'node:crypto';
import { GENERATION_KEY, openSystemSession, systemSession, type HostSession } from '@zsandbox/host/mainframe';
import { addUser, applyConfiguredUsers, ensureSystems } from '@zsandbox/host/setup';
import { ADMINISTRATOR } from '@zsandbox/host/users';
import type { Platform } from '@zsandbox/platform/runtime';
import { applyAdminPassword, issueAdminPassword, type AdminPassword } from './admin-password';

/** A mainframe in its first state, which no request sees until GENERATION_KEY names it. */
async function buildGeneration(platform: Platform, adminPasswordHash: string): Promise<HostSession> {
  const host = systemSession(platform, randomBytes(6).toString('hex'));
  await host.clock.refresh();
  await ensureSystems(host);
  await addUser(host, { userid: ADMINISTRATOR.userid, groups: [], admin: true, passwordHash: adminPasswordHash });
  await applyConfiguredUsers(host);
  return host;
}

/** At each start, under the control lock: sets up a new sandbox, or adds what the configuration has gained. */
export async function provision(platform: Platform): Promise<AdminPassword> {
  const adminPassword = await issueAdminPassword(platform);
  const current = await openSystemSession(platform);
  if (current) {
    await ensureSystems(current);
    await applyConfiguredUsers(current);
    await applyAdminPassword(current, adminPassword);
  } else {
    const { generation } = await buildGeneration(platform, adminPassword.hash);
    await platform.records.put(GENERATION_KEY, generation);
  }
  return adminPassword;
}
