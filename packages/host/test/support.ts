import { openSession, systemSession } from '@zsandbox/host/mainframe';
import { addUser, ensureSystems } from '@zsandbox/host/setup';
import { identityOf } from '@zsandbox/host/users';
import { parseConfig, readSettings } from '@zsandbox/platform/config';
import { openEmbeddedPlatform } from '@zsandbox/platform/embedded';
import { createLogger } from '@zsandbox/platform/logging';
import { temporaryDirectory } from '../../../test/support/processes';

/** A mainframe in this process, for the enclosing `describe`: `platform`, `root` (the superuser's session) and `addUser`. */
export function useMainframe(config = {}) {
  const mainframe = {
    /** Gives the new user's session. */
    async addUser(userid, groups = []) {
      const account = await addUser(this.root, { userid, groups, admin: false, passwordHash: '' });
      return openSession(this.platform, { ...this.root, user: identityOf(account), clock: this.root.clock.state });
    },
  };
  beforeAll(async () => {
    const settings = readSettings({ dataDir: temporaryDirectory() }, {});
    mainframe.platform = await openEmbeddedPlatform({
      settings,
      config: parseConfig(config),
      log: createLogger('test', 'silent'),
    });
    mainframe.root = systemSession(mainframe.platform, 'test');
    await ensureSystems(mainframe.root);
    await addUser(mainframe.root, { userid: 'IBMUSER', groups: [], admin: true, passwordHash: '' });
  });
  afterAll(() => mainframe.platform.close());
  return mainframe;
}
