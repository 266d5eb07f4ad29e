import type { HostSession } from '../mainframe';
import { addressSpacesOf, isAlive, refOf, type AddressSpace } from './address-spaces';
import { deleteTerminal, TERMINAL_OWNERS, TERMINALS, topicOf, type Terminal } from './terminals';

const LAST_WORDS_MS = 60_000;

/** Gives the slots back at once, and stops whatever runs or waits there on any replica. */
export async function endAddressSpace(host: HostSession, space: AddressSpace): Promise<void> {
  await host.leases.release(space);
  if (space.value.servletKey) await deleteTerminal(host, space.value.servletKey);
  host.signals.notify(topicOf(space));
}

export async function endAddressSpacesOf(host: HostSession, userid: string): Promise<void> {
  await Promise.all((await addressSpacesOf(host, userid)).map((space) => endAddressSpace(host, space)));
}

async function isAbandoned(host: HostSession, servletKey: string, owner: AddressSpace): Promise<boolean> {
  if (await isAlive(host, refOf(owner))) return false;
  const terminal = await host.live.get<Terminal>(TERMINALS + servletKey);
  return Date.now() > (terminal?.loggedOffAt ?? 0) + LAST_WORDS_MS;
}

/** Removes from the store the terminals of address spaces that have ended. */
export async function sweepTerminals(host: HostSession): Promise<void> {
  for await (const page of host.live.pages<AddressSpace>(TERMINAL_OWNERS)) {
    const sweeps = page.map(async ({ key, value: owner }) => {
      const servletKey = key.slice(TERMINAL_OWNERS.length);
      if (await isAbandoned(host, servletKey, owner)) await endAddressSpace(host, owner);
    });
    await Promise.all(sweeps);
  }
}
