import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { EBCDIC_BLANK } from '@zsandbox/shared/codepages';
import { isFixed, isPartitioned, isUndefinedFormat } from './attributes';
import { catalogOf, type DataSet, type DataSetSession } from './catalog';
import { DataSetError } from './errors';
import { saveRecords, storedRecords, type SavedBody } from './formats';
import { findMember, listMembers } from './list';
import { inspectDataSet, locate, WRITING } from './locate';
import { formatName, type DataSetRef } from './names';
import { parseNamePattern, type NamePattern } from './patterns';
import { openDataSet, type OpenDataSet } from './read';
import { trimmed } from './records';
import { commitBody, fitsUnchanged, holding, openForWriting } from './write';

interface Copy {
  host: DataSetSession;
  target: DataSet;
  /** Whether a member of the same name may be replaced. A sequential data set always is. */
  replace: boolean;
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

async function copyOne(copy: Copy, from: DataSetRef, to: DataSetRef): Promise<void> {
  const { host, target, replace } = copy;
  const source = await openDataSet(host, from);
  const statistics = from.member === undefined ? undefined : await findMember(host, source.dataSet, from.member);
  const precondition = (current: unknown): void => {
    if (current && to.member !== undefined && !replace) throw new DataSetError('memberExists', to);
  };
  await commitBody(host, to, target, await fitted(copy, source, to), { precondition, statistics });
}

/** Fails as copying the members would, but commits nothing. */
async function rehearse(copy: Copy, from: DataSetRef, members: string[]): Promise<void> {
  const { host, target, replace } = copy;
  let library = target;
  for (const member of members) {
    const to = { name: target.name, member };
    const [source, { body: before }] = await Promise.all([
      openDataSet(host, { ...from, member }),
      openForWriting(host, to),
    ]);
    if (before && !replace) throw new DataSetError('memberExists', to);
    library = holding(host, library, before, await fitted(copy, source, to));
    await yieldToOthers();
  }
}

/** A library may have too many members for one commit, so each has its own, once it is known that all will go in. */
async function copyMembers(copy: Copy, from: DataSetRef, pattern: NamePattern | undefined): Promise<void> {
  const members: string[] = [];
  for await (const page of await listMembers(copy.host, { ...from, member: undefined }, { pattern })) {
    members.push(...page.map(({ name }) => name));
  }
  if (pattern && members.length === 0) throw new DataSetError('memberNotFound', from);
  await rehearse(copy, from, members);
  for (const member of members) await copyOne(copy, { ...from, member }, { name: copy.target.name, member });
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
  if (to.member !== undefined || !isPartitioned(source) || !isPartitioned(target)) return copyOne(copy, from, to);
  const pattern = from.member === undefined ? undefined : parseNamePattern(from.member);
  if (from.member === undefined || pattern?.exact === false) return copyMembers(copy, from, pattern);
  return copyOne(copy, from, { ...to, member: from.member });
}
