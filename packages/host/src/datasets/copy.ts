import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { EBCDIC_BLANK } from '@zsandbox/shared/codepages';
import { isFixed, isPartitioned, isUndefinedFormat } from './attributes';
import {
  bodyKey,
  catalogOf,
  changeCatalog,
  keysOf,
  memberKey,
  type Body,
  type DataSet,
  type DataSetSession,
  type Member,
} from './catalog';
import { DataSetError } from './errors';
import { saveRecords, storedRecords, type SavedBody } from './formats';
import { listMembers } from './list';
import { inspectDataSet, locate, locateBody, READING, WRITING } from './locate';
import { formatName, type DataSetRef } from './names';
import { parseNamePattern, type NamePattern } from './patterns';
import { openBody, type OpenDataSet } from './read';
import { trimmed } from './records';
import { fitsUnchanged, holding, putSaved } from './write';

const MEMBERS_PER_COMMIT = 50;

interface Copy {
  host: DataSetSession;
  target: DataSet;
  /** Whether a member of the same name may be replaced. A sequential data set always is. */
  replace: boolean;
}

/** One member or sequential data set. Those of a batch are all between the same two data sets. */
interface Item {
  from: DataSetRef;
  to: DataSetRef;
}

interface Prepared {
  to: DataSetRef;
  saved: SavedBody;
  statistics: Member | undefined;
}

/** Where the layouts agree the copy shares the stored bytes. As in ISPF, one that would lose data is not made. */
async function fitted({ host, target }: Copy, { dataSet, body }: OpenDataSet, to: DataSetRef): Promise<SavedBody> {
  if (isUndefinedFormat(dataSet) !== isUndefinedFormat(target)) {
    throw new DataSetError('incompatible', to, 'Records of format U can be copied only to and from format U.');
  }
  if (fitsUnchanged(dataSet, target)) return { ...body, truncated: false };
  const records = storedRecords(host, dataSet, body);
  const saved = await saveRecords(
    host,
    target,
    isFixed(dataSet) ? trimmed(records, EBCDIC_BLANK) : records,
    EBCDIC_BLANK,
  );
  if (saved.truncated) {
    throw new DataSetError('incompatible', to, `Truncation: a record is too long for ${formatName(to)}.`);
  }
  return saved;
}

async function prepare(copy: Copy, batch: Item[]): Promise<Prepared[]> {
  const sources = await catalogOf(copy.host).transact(async (tx) => {
    const dataSet = await locateBody(copy.host, tx, batch[0]!.from, READING);
    await tx.prefetch(batch.flatMap(({ from }) => keysOf(dataSet.id, from.member)));
    return Promise.all(
      batch.map(async ({ from, to }) => ({
        to,
        source: await openBody(tx, dataSet, from),
        statistics: from.member === undefined ? undefined : await tx.get<Member>(memberKey(dataSet.id, from.member)),
      })),
    );
  });
  const prepared = [];
  for (const { to, source, statistics } of sources)
    prepared.push({ to, statistics, saved: await fitted(copy, source, to) });
  return prepared;
}

function requireReplaceable({ replace }: Copy, to: DataSetRef, current: Body | undefined): void {
  if (current && to.member !== undefined && !replace) throw new DataSetError('memberExists', to);
}

async function copyBatch(copy: Copy, batch: Item[]): Promise<void> {
  const { host, target } = copy;
  const prepared = await prepare(copy, batch);
  await changeCatalog(host, 'wrote', batch.length === 1 ? batch[0]!.to : { name: target.name }, async (tx) => {
    await tx.prefetch(batch.flatMap(({ to }) => keysOf(target.id, to.member)));
    for (const { to, saved, statistics } of prepared) {
      const precondition = (current: Body | undefined): void => requireReplaceable(copy, to, current);
      await putSaved(host, tx, to, target, saved, { precondition, statistics });
    }
  });
}

/** Fails as copying the members would, but commits nothing. */
async function rehearse(copy: Copy, batches: Item[][]): Promise<void> {
  const { host, target } = copy;
  let library = target;
  for (const batch of batches) {
    const present = await catalogOf(host).getMany<Body>(batch.map(({ to }) => bodyKey(target.id, to.member)));
    batch.forEach(({ to }, index) => requireReplaceable(copy, to, present[index]));
    for (const [index, { saved }] of (await prepare(copy, batch)).entries()) {
      library = holding(host, library, present[index], saved);
    }
    await yieldToOthers();
  }
}

/** A library may have too many members for one commit, so it takes several, once it is known that all will go in. */
async function copyMembers(copy: Copy, from: DataSetRef, pattern: NamePattern | undefined): Promise<void> {
  const items: Item[] = [];
  for await (const page of await listMembers(copy.host, { ...from, member: undefined }, { pattern })) {
    for (const { name: member } of page)
      items.push({ from: { ...from, member }, to: { name: copy.target.name, member } });
  }
  if (pattern && items.length === 0) throw new DataSetError('memberNotFound', from);
  const batches = [];
  for (let at = 0; at < items.length; at += MEMBERS_PER_COMMIT) batches.push(items.slice(at, at + MEMBERS_PER_COMMIT));
  await rehearse(copy, batches);
  for (const batch of batches) await copyBatch(copy, batch);
}

/** Into a library with no member named, members keep their names, and `from.member` may be a pattern or left out. */
export async function copyDataSet(
  host: DataSetSession,
  from: DataSetRef,
  to: DataSetRef,
  { replace = false } = {},
): Promise<void> {
  const source = await inspectDataSet(host, { ...from, member: undefined });
  const target = await catalogOf(host).transact((tx) => locate(host, tx, to, WRITING));
  const copy = { host, target, replace };
  if (to.member !== undefined || !isPartitioned(source) || !isPartitioned(target))
    return copyBatch(copy, [{ from, to }]);
  const pattern = from.member === undefined ? undefined : parseNamePattern(from.member);
  if (from.member === undefined || pattern?.exact === false) return copyMembers(copy, from, pattern);
  return copyBatch(copy, [{ from, to: { ...to, member: from.member } }]);
}
