import type { Records, Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { isAlive, type AddressSpaceRef } from '../tso';
import type { DataSetSession } from './catalog';
import { DataSetError } from './errors';
import type { DataSetRef } from './names';

/** An address space's claim on a data set name. It counts only while the address space lives, so none can leak. */
interface Hold {
  holder: AddressSpaceRef;
  userid: string;
  exclusive: boolean;
}

export type HoldKind = 'shared' | 'exclusive';

const holdsOf = (host: HostSession): Records => host.live.scope(`dataset-holds/${host.system}/`);

async function holdsOfOthers(host: DataSetSession, tx: Transaction, name: string): Promise<Hold[]> {
  const holds = (await tx.within(holdsOf(host)).get<Hold[]>(name)) ?? [];
  const others = holds.filter(({ holder }) => holder.token !== host.addressSpace?.token);
  const alive = await Promise.all(others.map(({ holder }) => isAlive(host, holder)));
  return others.filter((_, index) => alive[index]);
}

/** Fails if another address space has the name in a way that rules out this kind of use. */
export async function requireUnheld(
  host: DataSetSession,
  tx: Transaction,
  ref: DataSetRef,
  kind: HoldKind,
): Promise<void> {
  const obstacle = (await holdsOfOthers(host, tx, ref.name)).find(({ exclusive }) => exclusive || kind === 'exclusive');
  if (!obstacle) return;
  const { userid, holder, exclusive } = obstacle;
  const how = exclusive ? 'OLD' : 'SHR';
  throw new DataSetError('inUse', ref, `${userid} has it allocated as ${how} in address space ${holder.asid}.`);
}

/** Replaces the session's own hold, or with no kind gives it up. The holds of ended address spaces go too. */
export async function putHold(host: DataSetSession, tx: Transaction, name: string, kind?: HoldKind): Promise<void> {
  const holds = await holdsOfOthers(host, tx, name);
  const { addressSpace: holder, user } = host;
  if (kind && holder) holds.push({ holder, userid: user.userid, exclusive: kind === 'exclusive' });
  if (holds.length > 0) tx.within(holdsOf(host)).put(name, holds);
  else tx.within(holdsOf(host)).delete(name);
}

/** Breaks every hold on a name with this first qualifier. */
export async function breakHoldsUnder(host: HostSession, qualifier: string): Promise<void> {
  await Promise.all([holdsOf(host).delete(qualifier), holdsOf(host).deleteAll(`${qualifier}.`)]);
}

export async function sweepHolds(host: HostSession): Promise<void> {
  const holds = holdsOf(host);
  for await (const page of holds.pages('')) {
    for (const { key: name } of page) {
      const dropIfSpent = async (tx: Transaction): Promise<void> => {
        if ((await holdsOfOthers(host, tx, name)).length === 0) tx.delete(name);
      };
      await holds.transact(dropIfSpent, { durable: false });
    }
  }
}
