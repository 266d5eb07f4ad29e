import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { keyAfter, MAX_RANGE_LIMIT } from '@zsandbox/platform/store';
import type { HostSession } from '../mainframe';
import {
  catalogOf,
  collated,
  ENTRIES,
  memberKey,
  membersOf,
  type DataSet,
  type DataSetSession,
  type Member,
} from './catalog';
import { hasEnded, locateLibrary, READING } from './locate';
import { MAX_NAME_LENGTH, type DataSetRef } from './names';
import type { LevelPattern, NamePattern } from './patterns';

const USUAL_READ = 100;

export interface Paging {
  /** The first name wanted, which need not exist. */
  start?: string | undefined;
  /** How many the caller means to take. The first read is no larger. */
  expected?: number;
}

interface Scan<T> {
  base: string;
  stem: string;
  keep: (value: T) => boolean;
  leapFrom?: (value: T) => string | undefined;
}

/** Reads on only as the caller takes more, and in larger steps while it does. */
async function* scan<T>(
  host: HostSession,
  { base, stem, keep, leapFrom }: Scan<T>,
  { start = '', expected = USUAL_READ }: Paging,
): AsyncGenerator<T[]> {
  const prefix = base + collated(stem);
  let from = base + collated(start.slice(0, MAX_NAME_LENGTH + 1));
  let limit = Math.min(expected, MAX_RANGE_LIMIT);
  for (;;) {
    if (from < prefix) from = prefix;
    if (!from.startsWith(prefix)) return;
    const page = await catalogOf(host).range<T>({ prefix, from, limit });
    const kept = page.map(({ value }) => value).filter(keep);
    if (kept.length > 0) yield kept;
    const last = page[limit - 1];
    if (!last) return;
    const leap = leapFrom?.(last.value);
    from = leap === undefined ? keyAfter(last.key) : base + collated(leap);
    limit = leap === undefined ? Math.min(limit * 2, MAX_RANGE_LIMIT) : USUAL_READ;
    await yieldToOthers();
  }
}

/** The matching data sets in EBCDIC order, a page at a time. It shows those too that the user cannot open. */
export async function* listDataSets(
  host: HostSession,
  pattern: LevelPattern,
  { volume, ...paging }: Paging & { volume?: string | undefined } = {},
): AsyncGenerator<DataSet[]> {
  const isOnVolume = (dataSet: DataSet): boolean =>
    volume === undefined || (dataSet.volume === volume && !dataSet.migrated);
  const entries: Scan<DataSet> = {
    base: ENTRIES,
    stem: pattern.stem,
    keep: (dataSet) => !dataSet.temporary && isOnVolume(dataSet) && pattern.matches(dataSet.name),
    leapFrom: ({ name }) => pattern.leapFrom(name),
  };
  for await (const page of scan(host, entries, paging)) {
    const ended = await Promise.all(page.map((dataSet) => hasEnded(host, dataSet)));
    yield page.filter((_, index) => !ended[index]);
  }
}

/** Fails now if the library cannot be read, and otherwise gives its members in EBCDIC order, a page at a time. */
export async function listMembers(
  host: DataSetSession,
  ref: DataSetRef,
  { pattern, ...paging }: Paging & { pattern?: NamePattern | undefined } = {},
): Promise<AsyncGenerator<Member[]>> {
  const { id } = await catalogOf(host).transact((tx) => locateLibrary(host, tx, ref, READING));
  const keep = ({ name }: Member): boolean => pattern?.matches(name) ?? true;
  return scan(host, { base: membersOf(id), stem: pattern?.stem ?? '', keep }, paging);
}

export function findMember(host: HostSession, { id }: DataSet, member: string): Promise<Member | undefined> {
  return catalogOf(host).get<Member>(memberKey(id, member));
}
