import type { HostSession } from '@zsandbox/host/mainframe';
import { SYSTEM_STATES, type Config } from '@zsandbox/platform/config';

export type Settings = Pick<Config['zfile'], 'state' | 'gfs'>;

/** Holds only what an administrator has changed, so that the configuration keeps deciding the rest. */
const KEY = 'zfile/settings';

export async function readSettings(host: HostSession): Promise<Settings> {
  const { state, gfs } = host.config.zfile;
  return { state, gfs, ...(await host.live.get<Partial<Settings>>(KEY)) };
}

export function changeSettings(host: HostSession, change: Partial<Settings>): Promise<void> {
  return host.live.transact(async (tx) => tx.put(KEY, { ...(await tx.get<Partial<Settings>>(KEY)), ...change }));
}

export function acceptsCommands({ state }: Settings): boolean {
  return SYSTEM_STATES.indexOf(state) >= SYSTEM_STATES.indexOf('CRAS');
}
