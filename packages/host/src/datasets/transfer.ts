import { codePage, convertChunks, Converter, type CodePage } from '@zsandbox/shared/codepages';
import { appendFile, checkWritable, openFile, saveContent, writeFile } from '../files';
import { isUndefinedFormat } from './attributes';
import type { DataSet, DataSetSession } from './catalog';
import { DataSetError } from './errors';
import { textForm, type StreamForm } from './formats';
import type { DataSetRef } from './names';
import { openDataSet, readDataSet } from './read';
import type { Chunks } from './records';
import { openForWriting, writeDataSet, type CommitOptions } from './write';

/** A UNIX file, with the mode it gets if it has to be created, or else a sequential data set or member. */
export type Endpoint = { path: string; mode?: number } | DataSetRef;

export interface TransferOptions {
  /** By default text, unless a data set of format U takes part. */
  type?: 'text' | 'binary' | undefined;
  /** By default nothing is converted, and text is EBCDIC. */
  pages?: { from: CodePage; to: CodePage } | undefined;
  append?: boolean;
  /** For a target that is a data set. */
  precondition?: CommitOptions['precondition'];
}

interface Source {
  dataSet?: DataSet;
  read: (form: StreamForm) => Chunks;
}

async function openSource(host: DataSetSession, endpoint: Endpoint): Promise<Source> {
  if ('path' in endpoint) {
    const { content } = await openFile(host, endpoint.path);
    return { read: () => host.contents.read(content) };
  }
  const opened = await openDataSet(host, endpoint);
  return { dataSet: opened.dataSet, read: (form) => readDataSet(host, opened, form) };
}

async function checkTarget(host: DataSetSession, endpoint: Endpoint): Promise<DataSet | undefined> {
  if (!('path' in endpoint)) return (await openForWriting(host, endpoint)).dataSet;
  await checkWritable(host, endpoint.path);
  return undefined;
}

export function requireExecutableFormat(dataSet: DataSet, ref: DataSetRef): void {
  if (isUndefinedFormat(dataSet)) return;
  throw new DataSetError('incompatible', ref, 'Only a data set of format U can hold an executable.');
}

/** Copies between UNIX files and data sets in any pairing, as cp and OCOPY do. A line of text is a record. */
export async function transfer(
  host: DataSetSession,
  from: Endpoint[],
  to: Endpoint,
  { type, pages, append = false, precondition }: TransferOptions = {},
): Promise<{ truncated: boolean; substitutions: number }> {
  const sources = await Promise.all(from.map((endpoint) => openSource(host, endpoint)));
  const dataSets = [...sources.map(({ dataSet }) => dataSet), await checkTarget(host, to)];
  const isText = type ? type === 'text' : !dataSets.some((dataSet) => dataSet && isUndefinedFormat(dataSet));
  const keepsRecords = !pages && !dataSets.includes(undefined);
  const formIn = (page = codePage('IBM-1047')): StreamForm =>
    isText ? textForm(page) : { type: keepsRecords ? 'record' : 'binary' };
  async function* inTurn(): AsyncGenerator<Buffer> {
    for (const source of sources) yield* source.read(formIn(pages?.from));
  }
  const converter = pages && new Converter(pages.from, pages.to);
  const chunks = converter ? convertChunks(inTurn(), converter) : inTurn();
  let truncated = false;
  if ('path' in to) {
    const content = await saveContent(host, to.path, chunks);
    await (append ? appendFile(host, to.path, content) : writeFile(host, to.path, content, { mode: to.mode }));
  } else ({ truncated } = await writeDataSet(host, to, chunks, formIn(pages?.to), { append, precondition }));
  return { truncated, substitutions: converter?.substitutions ?? 0 };
}
