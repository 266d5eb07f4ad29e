import type { HostSession } from '@zsandbox/host/mainframe';
import {
  createTerminal,
  endAddressSpace,
  findByServletKey,
  findLoggedOff,
  saveProfile,
  updateTerminal,
} from '@zsandbox/host/tso';
import { TsoError } from '../errors';
import { logOn } from '../interpreter/logon';
import { startAddressSpace } from './admission';
import { idleDeadline, touch } from './exchange';
import type { Session } from './runner';
import { newTerminal, screenOf, show } from './turns';
import { lapse } from './vigil';

/**
 * Starts a stateful address space, which lapses unless its first exchange completes. Given a `procedure`, it logs on
 * at the terminal, as the address-space API does; the command API's logon is silent.
 */
export async function startSession(host: HostSession, procedure?: string): Promise<Session> {
  const { space, state } = await startAddressSpace(host, 'stateful', { ...idleDeadline({ host }), real: lapse() });
  const servletKey = space.value.servletKey!;
  const terminal = newTerminal({ ...state, bareTime: procedure === undefined });
  if (procedure !== undefined)
    show(terminal, logOn(host, procedure, screenOf(terminal, host.config.limits.outputBytes)));
  try {
    await createTerminal(host, servletKey, space, terminal);
  } catch (error) {
    await host.leases.release(space);
    throw error;
  }
  return { host, space, servletKey };
}

/** Finds the caller's session, on any system unless one is named, and restarts its idle time. */
export async function resumeSession(host: HostSession, servletKey: string, system?: string): Promise<Session> {
  const space = await findByServletKey(host, servletKey);
  if (space && (system === undefined || system === space.value.system)) {
    const session = { host: { ...host, system: space.value.system }, space, servletKey };
    if (await touch(session)) return session;
  }
  throw new TsoError('unknownServletKey', servletKey);
}

/** For receiving, a session that has just logged off still counts. */
export async function resumeForReceiving(host: HostSession, servletKey: string): Promise<Session> {
  try {
    return await resumeSession(host, servletKey);
  } catch (error) {
    const space = error instanceof TsoError && (await findLoggedOff(host, servletKey));
    if (!space) throw error;
    return { host, space, servletKey };
  }
}

/** An orderly end keeps the profile, as LOGOFF does. A cancel does not. */
export async function endSession({ host, space, servletKey }: Session, cancel: boolean): Promise<void> {
  const profile = cancel ? undefined : await updateTerminal(host, servletKey, ({ state }) => state.profile);
  if (profile) await saveProfile(host, profile);
  await endAddressSpace(host, space);
}
