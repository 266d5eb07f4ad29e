import { systemSession } from '@zsandbox/host/mainframe';
import { applyConfiguredUsers, ensureSystems } from '@zsandbox/host/setup';
import { ADMINISTRATOR, findUser, updateAccount } from '@zsandbox/host/users';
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

/** The snapshot may come from another sandbox, so it gets this one's systems, configured users and administrator's password. */
export function restoreSnapshot(platform: Platform, name: string): Promise<Snapshot> {
  return withCurrentGeneration(platform, async (current) => {
    const snapshot = await findSnapshot(platform.records, name);
    return withDraft(platform, async (draft) => {
      await new RecordWriter(platform, draft.generation).addAll(dataRecords(platform, snapshot.generation));
      await confirmUnchanged(platform.records, snapshot);
      const host = systemSession(platform, draft.generation, current.clock.state);
      await ensureSystems(host);
      await applyConfiguredUsers(host);
      const { passwordHash, issuedHash } = (await findUser(current, ADMINISTRATOR.userid))!;
      await updateAccount(host, ADMINISTRATOR.userid, { passwordHash, issuedHash });
      await draft.publish((tx) => makeCurrent(platform, tx, draft.generation));
      return snapshot;
    });
  });
}
