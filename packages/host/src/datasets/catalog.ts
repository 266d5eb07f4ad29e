import type { Content } from '@zsandbox/platform/content';
import type { Records, Transaction } from '@zsandbox/platform/records';
import { toEbcdic } from '@zsandbox/shared/codepages';
import { commitChange, type HostSession } from '../mainframe';
import type { AddressSpaceRef } from '../tso';
import type { Attributes } from './attributes';
import { formatName, type DataSetRef } from './names';

// How a catalog lies in the store. Members and content hang on a data set's id, so a rename rewrites one record.

export const CATALOG_NAME = 'CATALOG.USER';

/** A session that may come from a TSO/E address space, whose own holds are then not in its way. */
export interface DataSetSession extends HostSession {
  addressSpace?: AddressSpaceRef;
}

/** A catalog entry, as it is stored. Times are milliseconds on the sandbox clock. */
export interface DataSet extends Attributes {
  id: string;
  name: string;
  createdAt: number;
  changedAt?: number;
  blocks: number;
  members: number;
  migrated?: boolean | undefined;
  /** For the disposition DELETE: the data set counts as deleted once this address space has ended. */
  endsWith?: AddressSpaceRef | undefined;
  /** Named by the system, in no listing, and open only to the address space that it ends with. */
  temporary?: boolean;
}

/** A directory entry with its ISPF statistics. */
export interface Member {
  name: string;
  modification: number;
  createdAt: number;
  changedAt: number;
  records: number;
  initialRecords: number;
  user: string;
}

/** The records of a member or sequential data set: fixed ones end to end, others each after its length in four bytes. */
export interface Body {
  content: Content;
  records: number;
}

/** Keys hold names as EBCDIC in hex, so the store's order is the host's. */
export const collated = (text: string): string => toEbcdic(text).toString('hex');

export const ENTRIES = 'entry/';
/** The added full stop makes `A.B` and all below it one range, without `A.BX`. */
export const entryKey = (name: string): string => ENTRIES + collated(`${name}.`);
export const membersOf = (id: string): string => `member/${id}/`;
export const memberKey = (id: string, member: string): string => membersOf(id) + collated(member);
export const bodiesOf = (id: string): string => `body/${id}/`;
export const bodyKey = (id: string, member = ''): string => bodiesOf(id) + member;
/** All that is stored of a member or sequential data set, for reading it at one instant. */
export const keysOf = (id: string, member: string | undefined): string[] =>
  member === undefined ? [bodyKey(id)] : [bodyKey(id, member), memberKey(id, member)];
/** By id: deleted libraries whose members have yet to be removed. */
export const DISCARDED = 'discarded/';
/** By name: data sets that were given an `endsWith`. */
export const ENDING = 'ending/';

export function catalogOf(host: HostSession): Records {
  return host.data.scope(`datasets/${host.system}/`);
}

/** One atomic change, described by a verb in the past tense and the data set it concerns. */
export function changeCatalog<T>(
  host: HostSession,
  verb: string,
  ref: DataSetRef,
  change: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return commitChange(host, catalogOf(host), `${verb} ${formatName(ref)}`, change, { takeTurnsOn: ref.name });
}

export function putEntry(tx: Transaction, dataSet: DataSet): void {
  tx.put(entryKey(dataSet.name), dataSet);
  if (dataSet.endsWith) tx.put(ENDING + dataSet.name, dataSet.name);
}

/** A library may have too many members for one commit, so they are left to `deleteDiscarded`. */
export function dropEntry(tx: Transaction, { id, name, members }: DataSet): void {
  tx.delete(entryKey(name));
  tx.delete(bodyKey(id));
  if (members > 0) tx.put(DISCARDED + id, id);
}
