import { systemSession, type HostSession } from '@zsandbox/host/mainframe';
import { applyConfiguredUsers, ensureSystems, installedSystems } from '@zsandbox/host/setup';
import { ADMINISTRATOR, findUser, updateAccount } from '@zsandbox/host/users';
import { ApiError } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { makeCurrent, withCurrentGeneration } from '../generations/current';
import { withDraft } from '../generations/drafts';
import { addSnapshot, confirmUnchanged, findSnapshot, type Snapshot } from './catalogue';
import { dataRecords, RecordWriter } from './record-copy';

/** The sandbox as it is at one instant, while writes go on. */
export function saveSnapshot(platform: Platform, wanted: { name: string; replace: boolean }): Promise<Snapshot> {
  return addSnapshot(platform, wanted, async (writer) => {
    const { generation, frozen, createdAt } = await withCurrentGeneration(platform, async (host) => ({
      generation: host.generation,
      frozen: await platform.records.store.freeze(),
      createdAt: Date.now(),
    }));
    try {
      await writer.addAll(dataRecords(platform, generation, frozen));
      return createdAt;
    } finally {
      await frozen.release();
    }
  });
}

/** Files lie under their system's nickname, so without a common one a restore would seem to have lost them all. */
async function requireCommonSystem(host: HostSession, { name }: Snapshot): Promise<void> {
  const held = await installedSystems(host);
  const configured = host.config.systems.map(({ nickname }) => nickname);
  if (held.some((system) => configured.includes(system))) return;
  const problem = `The snapshot ${name} is of ${held.join(', ')}, but this sandbox has only ${configured.join(', ')}.`;
  throw new ApiError(409, 'conflict', `${problem} Name its systems under "systems" in the configuration.`);
}

/** The snapshot may come from another sandbox, so it gets this one's systems, configured users and administrator's password. */
export function restoreSnapshot(platform: Platform, name: string): Promise<Snapshot> {
  return withCurrentGeneration(platform, async (current) => {
    const snapshot = await findSnapshot(platform.records, name);
    return withDraft(platform, async (draft) => {
      await new RecordWriter(platform, draft.generation).addAll(dataRecords(platform, snapshot.generation));
      await confirmUnchanged(platform.records, snapshot);
      const host = systemSession(platform, draft.generation, current.clock.state);
      await requireCommonSystem(host, snapshot);
      await ensureSystems(host);
      await applyConfiguredUsers(host);
      const { passwordHash, issuedHash } = (await findUser(current, ADMINISTRATOR.userid))!;
      await updateAccount(host, ADMINISTRATOR.userid, { passwordHash, issuedHash });
      await makeCurrent(platform, draft);
      return snapshot;
    });
  });
}
