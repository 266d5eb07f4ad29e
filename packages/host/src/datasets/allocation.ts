import type { Transaction } from '@zsandbox/platform/records';
import type { Allocation, DataSetAllocation, Disposition } from '../tso';
import { requireAccess } from './access';
import { catalogOf, changeCatalog, dropEntry, putEntry, type DataSetSession } from './catalog';
import { addEntry, type NewDataSet } from './create';
import { putHold, requireUnheld, type HoldKind } from './holds';
import { findEntry, locate } from './locate';

export function allocationsOf(name: string, allocations: Allocation[]): DataSetAllocation[] {
  return allocations.filter(
    (each): each is DataSetAllocation => each.kind === 'dataSets' && each.dataSets.some((ref) => ref.name === name),
  );
}

const holdFor = ({ status, disposition }: DataSetAllocation): HoldKind =>
  status === 'SHR' && disposition !== 'DELETE' ? 'shared' : 'exclusive';

/** One address space may have a name under several DD names. Its hold is the strongest of them. */
function updateHold(host: DataSetSession, tx: Transaction, name: string, allocations: Allocation[]): Promise<void> {
  const kinds = allocationsOf(name, allocations).map(holdFor);
  return putHold(host, tx, name, kinds.includes('exclusive') ? 'exclusive' : kinds[0]);
}

/**
 * Holds the data sets for the session's address space, all or none, and creates one that is new. As on the host, the
 * authority to read or write is not checked until something opens them.
 */
export function allocate(
  host: DataSetSession,
  allocation: DataSetAllocation,
  attributes: NewDataSet,
  earlier: Allocation[],
): Promise<void> {
  const { dataSets, status, disposition, temporary } = allocation;
  const endsWith = disposition === 'DELETE' ? host.addressSpace : undefined;
  return changeCatalog(host, 'allocated', dataSets[0]!, async (tx) => {
    for (const ref of dataSets) {
      if (status === 'NEW' || (status === 'MOD' && !(await findEntry(host, tx, ref.name)))) {
        const dsorg = attributes.dsorg ?? (ref.member === undefined ? undefined : 'PO');
        await addEntry(host, tx, ref.name, { ...attributes, dsorg }, { endsWith, temporary });
      } else {
        const use = { access: endsWith ? 'alter' : 'none', hold: holdFor(allocation) } as const;
        const dataSet = await locate(host, tx, { name: ref.name, volume: attributes.volume }, use);
        if (endsWith) putEntry(tx, { ...dataSet, endsWith });
      }
      await updateHold(host, tx, ref.name, [...earlier, allocation]);
    }
  });
}

/** Gives up the holds that the remaining allocations do not need, and carries out the disposition. */
export function unallocate(
  host: DataSetSession,
  { dataSets, temporary, disposition: original }: DataSetAllocation,
  remaining: Allocation[],
  disposition: Disposition = original,
): Promise<void> {
  const deletes = temporary || disposition === 'DELETE';
  const release = async (tx: Transaction): Promise<void> => {
    for (const { name } of dataSets) {
      const dataSet = await findEntry(host, tx, name);
      if (dataSet && deletes) {
        if (!temporary) await requireAccess(host, { name }, 'alter');
        await requireUnheld(host, tx, { name }, 'exclusive');
        dropEntry(tx, dataSet);
      } else if (dataSet && original === 'DELETE') putEntry(tx, { ...dataSet, endsWith: undefined });
      await updateHold(host, tx, name, remaining);
    }
  };
  return deletes ? changeCatalog(host, 'deleted', dataSets[0]!, release) : catalogOf(host).transact(release);
}
