import type { HostSession } from '@zsandbox/host/mainframe';
import { admit, loadProfile, type AddressSpace, type AddressSpaceKind, type CommandState } from '@zsandbox/host/tso';
import type { Deadline } from '@zsandbox/platform/records';
import { TsoError } from '../errors';

/** A new address space and what it starts with, or the refusal of the quota that is full. */
export async function startAddressSpace(
  host: HostSession,
  kind: AddressSpaceKind,
  until: Deadline,
): Promise<{ space: AddressSpace; state: CommandState }> {
  const profile = await loadProfile(host);
  const admission = await admit(host, kind, until);
  if ('refusal' in admission) throw new TsoError(admission.refusal);
  return { space: admission.space, state: { profile, allocations: [], bareTime: true } };
}
