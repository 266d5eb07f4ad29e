import type { HostSession } from '@zsandbox/host/mainframe';
import { findGid, findUid } from '@zsandbox/host/users';
import { CommandError } from '../errors';

/** The number of a user or group given by name or number. */
export async function idOf(host: HostSession, kind: 'user' | 'group', name: string): Promise<number> {
  const id = await (kind === 'user' ? findUid : findGid)(host, name);
  if (id === undefined) throw new CommandError(`unknown ${kind} ${name}`);
  return id;
}
