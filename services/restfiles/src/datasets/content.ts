import {
  DataSetError,
  isStoredAs,
  openDataSet,
  openForWriting,
  readDataSet,
  readLines,
  textForm,
  writeDataSet,
  type DataSetRef,
  type StreamForm,
} from '@zsandbox/host/datasets';
import type { HostSession } from '@zsandbox/host/mainframe';
import { derivedSource } from '@zsandbox/shared/records';
import { badParameter } from '../errors';
import type { RestRequest } from '../requests';
import { receiveContent, sendContent, storedVersion, type Format, type Version } from '../transfer';
import { refuseIfMigrated } from './recall';
import { targetOf } from './target';

const DATA_TYPES = ['text', 'binary', 'record'] as const;

function formOf(format: Format): StreamForm {
  if (format.type !== 'text') return format;
  if (format.filePage.newline !== undefined) return textForm(format.filePage);
  throw badParameter(`Records cannot hold text in ${format.filePage.name}. Transfer it as binary.`);
}

/** The ETag is that of the stored records, and so the same in all three forms. */
async function openVersion(host: HostSession, ref: DataSetRef, format: Format): Promise<Version> {
  const form = formOf(format);
  const opened = await openDataSet(host, ref);
  const stored = storedVersion(host.contents, opened.body.content);
  return {
    ...stored,
    bytes: () =>
      isStoredAs(opened.dataSet, form) ? stored.bytes() : derivedSource(() => readDataSet(host, opened, form)),
    records: {
      count: opened.body.records,
      select: (range) => derivedSource(() => readDataSet(host, opened, form, range)),
      lines: (page, start, end) => readLines(host, opened, textForm(page), start, end - start),
    },
  };
}

export async function readContent(request: RestRequest): Promise<void> {
  const ref = targetOf(request);
  await refuseIfMigrated(request, ref.name);
  await sendContent(request, { dataTypes: DATA_TYPES, open: (format) => openVersion(request.host, ref, format) });
}

export async function writeContent(request: RestRequest): Promise<void> {
  const { host } = request;
  const ref = targetOf(request);
  await refuseIfMigrated(request, ref.name);
  await receiveContent(request, {
    dataTypes: DATA_TYPES,
    check: async () => (await openForWriting(host, ref)).body?.content.etag,
    open: (format) =>
      openVersion(host, ref, format).catch((error: unknown) => {
        if (error instanceof DataSetError && error.code === 'memberNotFound') return undefined;
        throw error;
      }),
    write: (chunks, precondition, format) =>
      writeDataSet(host, ref, chunks, formOf(format), {
        precondition: (current) => precondition?.(current?.content.etag),
      }),
  });
}
