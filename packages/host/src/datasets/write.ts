import type { Transaction } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import { isFixed, recordCapacity, type Layout } from './attributes';
import {
  bodyKey,
  catalogOf,
  changeCatalog,
  memberKey,
  putEntry,
  type Body,
  type DataSet,
  type DataSetSession,
  type Member,
} from './catalog';
import { DataSetError } from './errors';
import { EBCDIC_TEXT, fromStream, saveRecords, type SavedBody, type StreamForm } from './formats';
import { locateBody, WRITING } from './locate';
import type { DataSetRef } from './names';
import type { Chunks } from './records';
import { requireSpace } from './space';

const MAX_MODIFICATION = 99;

export interface CommitOptions {
  /** Sees the present content inside the commit, and may throw to stop the write. */
  precondition?: ((current: Body | undefined) => void) | undefined;
  /** Adds to the end, as the disposition MOD does. */
  append?: boolean;
  /** Statistics for a member to keep, in place of new ones. */
  statistics?: Member | undefined;
}

export interface WriteResult {
  created: boolean;
  etag: string;
  /** As on the host, the write has still taken place. */
  truncated: boolean;
}

export function blocksOf({ blksize }: Layout, body: Body | undefined): number {
  return Math.ceil((body?.content.size ?? 0) / blksize);
}

/** Whether records stored for one layout can stand as they are in another. */
export function fitsUnchanged(from: Layout, to: Layout): boolean {
  if (isFixed(from) !== isFixed(to)) return false;
  return isFixed(from) ? from.lrecl === to.lrecl : recordCapacity(from) <= recordCapacity(to);
}

function nextStatistics(host: HostSession, name: string, before: Member | undefined, records: number): Member {
  const now = host.clock.now();
  return {
    name,
    modification: before ? Math.min(before.modification + 1, MAX_MODIFICATION) : 0,
    createdAt: before?.createdAt ?? now,
    changedAt: now,
    records,
    initialRecords: before?.initialRecords ?? records,
    user: host.user.userid,
  };
}

/** The catalog entry once `body` has taken the place of `before`. Fails if there is no space for that. */
export function holding(host: HostSession, dataSet: DataSet, before: Body | undefined, body: Body): DataSet {
  const changed = {
    ...dataSet,
    changedAt: host.clock.now(),
    blocks: dataSet.blocks - blocksOf(dataSet, before) + blocksOf(dataSet, body),
    members: dataSet.members + (before ? 0 : 1),
  };
  if (host.config.datasets.enforceSpace) requireSpace(changed);
  return changed;
}

async function putBody(
  host: HostSession,
  tx: Transaction,
  dataSet: DataSet,
  member: string | undefined,
  { content, records }: Body,
  statistics?: Member,
): Promise<void> {
  const key = bodyKey(dataSet.id, member);
  const before = await tx.get<Body>(key);
  tx.put<Body>(key, { content, records });
  if (member !== undefined) {
    const entry = memberKey(dataSet.id, member);
    const next = statistics ?? nextStatistics(host, member, before && (await tx.get<Member>(entry)), records);
    tx.put<Member>(entry, { ...next, name: member });
  }
  putEntry(tx, holding(host, dataSet, before, { content, records }));
}

/** Fails as a write would, so that a caller can refuse before taking in the bytes. */
export function openForWriting(host: DataSetSession, ref: DataSetRef): Promise<{ dataSet: DataSet; body?: Body }> {
  return catalogOf(host).transact(async (tx) => {
    const dataSet = await locateBody(host, tx, ref, WRITING);
    return { dataSet, body: await tx.get<Body>(bodyKey(dataSet.id, ref.member)) };
  });
}

/** Makes records that were saved for `layout` the content, as part of a commit. */
export async function putSaved(
  host: DataSetSession,
  tx: Transaction,
  ref: DataSetRef,
  layout: Layout,
  saved: SavedBody,
  { precondition, append, statistics }: CommitOptions,
): Promise<WriteResult> {
  const dataSet = await locateBody(host, tx, ref, WRITING);
  if (!fitsUnchanged(layout, dataSet)) throw new DataSetError('inUse', ref, 'It was replaced during the write.');
  const current = await tx.get<Body>(bodyKey(dataSet.id, ref.member));
  precondition?.(current);
  const body =
    append && current
      ? {
          content: await host.contents.concat(current.content, saved.content),
          records: current.records + saved.records,
        }
      : saved;
  await putBody(host, tx, dataSet, ref.member, body, statistics);
  return { created: !current, etag: body.content.etag, truncated: saved.truncated };
}

/** Writes a sequential data set or a member. Short fixed records are padded: text with blanks, all else with zeros. */
export async function writeDataSet(
  host: DataSetSession,
  ref: DataSetRef,
  chunks: Chunks,
  form: StreamForm = EBCDIC_TEXT,
  options: CommitOptions = {},
): Promise<WriteResult> {
  const dataSet = await catalogOf(host).transact((tx) => locateBody(host, tx, ref, WRITING));
  const padding = form.type === 'text' ? form.blank : 0;
  const saved = await saveRecords(host, dataSet, fromStream(dataSet, chunks, form), padding);
  return changeCatalog(host, 'wrote', ref, (tx) => putSaved(host, tx, ref, dataSet, saved, options));
}
