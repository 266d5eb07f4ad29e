import { allocationsOf, unallocate, type DataSetSession } from '@zsandbox/host/datasets';
import { refOf, type Allocation, type Disposition } from '@zsandbox/host/tso';
import { joinPath } from '@zsandbox/host/files';
import { homeOf } from '@zsandbox/host/users';
import type { CommandContext } from '../command';

/** Of a UNIX file that a command creates, unless PATHMODE says otherwise. */
export const NEW_FILE_MODE = 0o700;

export function sessionOf({ host, space }: CommandContext): DataSetSession {
  return { ...host, addressSpace: refOf(space) };
}

/** A TSO/E session's working directory is the user's home. */
export function absolutePath({ host }: CommandContext, path: string): string {
  return joinPath(homeOf(host.user.userid), path);
}

export function findAllocation({ state }: CommandContext, ddname: string): Allocation | undefined {
  return state.allocations.find((allocation) => allocation.ddname === ddname);
}

export async function release(
  context: CommandContext,
  allocation: Allocation,
  disposition?: Disposition,
): Promise<void> {
  const remaining = context.state.allocations.filter((other) => other !== allocation);
  if (allocation.kind === 'dataSets') await unallocate(sessionOf(context), allocation, remaining, disposition);
  context.state.allocations = remaining;
}

/** For a name that has left the catalog. */
export async function releaseName(context: CommandContext, name: string): Promise<void> {
  for (const allocation of allocationsOf(name, context.state.allocations)) await release(context, allocation, 'KEEP');
}
