import type { Transaction } from '@zsandbox/platform/records';
import type { RecordRange } from '@zsandbox/shared/records';
import type { HostSession } from '../mainframe';
import { isPartitioned } from './attributes';
import { bodyKey, catalogOf, type Body, type DataSet, type DataSetSession } from './catalog';
import { DataSetError } from './errors';
import { isStoredAs, storedRecords, toStream, type StreamForm, type TextForm } from './formats';
import { locateBody, READING } from './locate';
import type { DataSetRef } from './names';
import { masked } from './records';

/** A sequential data set or member as it was at one moment. */
export interface OpenDataSet {
  dataSet: DataSet;
  body: Body;
}

export async function openBody(tx: Transaction, dataSet: DataSet, ref: DataSetRef): Promise<OpenDataSet> {
  const body = await tx.get<Body>(bodyKey(dataSet.id, ref.member));
  if (!body && isPartitioned(dataSet)) throw new DataSetError('memberNotFound', ref);
  return { dataSet, body: body ?? tx.restart() };
}

export function openDataSet(host: DataSetSession, ref: DataSetRef): Promise<OpenDataSet> {
  return catalogOf(host).transact(async (tx) => openBody(tx, await locateBody(host, tx, ref, READING), ref));
}

export function readDataSet(
  host: HostSession,
  { dataSet, body }: OpenDataSet,
  form: StreamForm,
  range?: RecordRange,
): AsyncGenerator<Buffer> {
  if (!range && isStoredAs(dataSet, form)) return host.contents.read(body.content);
  if (!range) return toStream(dataSet, storedRecords(host, dataSet, body), form);
  const { first, count } = 'tail' in range ? { first: Math.max(body.records - range.tail, 0), count: Infinity } : range;
  return toStream(dataSet, storedRecords(host, dataSet, body, first, count), form);
}

/** Exactly one line for each record: a newline byte within one, as packed decimal data often has, becomes a zero. */
export function readLines(
  host: HostSession,
  { dataSet, body }: OpenDataSet,
  form: TextForm,
  first: number,
  count: number,
): AsyncGenerator<Buffer> {
  return toStream(dataSet, masked(storedRecords(host, dataSet, body, first, count), form.newline), form);
}
