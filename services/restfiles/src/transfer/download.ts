import { codePage, type CodePage, convertChunks, Converter, EBCDIC_NEWLINE } from '@zsandbox/shared/codepages';
import {
  type ByteRange,
  type ByteSource,
  derivedSource,
  type RecordRange,
  resolveByteRange,
  selectRecords,
  sliceOf,
} from '@zsandbox/shared/records';
import { restError } from '../errors';
import type { RestRequest } from '../requests';
import { isNotModified } from './conditions';
import type { ReadTarget, Version } from './content';
import { formatOf, type TextFormat } from './format';
import { convertedBody, plainBody } from './outgoing-body';
import { respond } from './respond';
import { runSearch } from './search';
import { type Selection, selectionOf } from './selection';

const BINARY = 'application/octet-stream';
const ALL_RECORDS = { first: 0, count: Infinity };

/** Searching and measuring send nothing, so they would not notice by themselves that the client has gone. */
async function bytesOf({ res }: RestRequest, version: Version): Promise<ByteSource> {
  const source = await version.bytes();
  if (source.bytes) return source;
  return {
    size: source.size,
    async *read(start, end) {
      for await (const chunk of source.read(start, end)) {
        if (res.destroyed) throw new Error('The client hung up.');
        yield chunk;
      }
    },
  };
}

function requireRecords(source: ByteSource): ByteSource {
  if (source.size === 0) throw restError('recordRangeEmpty');
  return source;
}

async function sendByteRange(request: RestRequest, version: Version, range: ByteRange): Promise<void> {
  const source = await bytesOf(request, version);
  const span = resolveByteRange(range, source.size);
  request.res.setHeader('Content-Range', `${span ? `${span.start}-${span.end - 1}` : '*'}/${source.size}`);
  if (!span) throw restError('byteRangeEmpty', { size: source.size });
  const body = plainBody(sliceOf(source, span.start, span.end));
  await respond(request, { status: 206, etag: version.etag, contentType: BINARY, body });
}

async function selectBinary(request: RestRequest, version: Version, range: RecordRange): Promise<ByteSource> {
  return version.selectRecords?.(range) ?? selectRecords(await bytesOf(request, version), EBCDIC_NEWLINE, range);
}

async function sendBinary(request: RestRequest, version: Version, { bytes, records }: Selection): Promise<void> {
  if (bytes) return sendByteRange(request, version, bytes);
  const source = records
    ? requireRecords(await selectBinary(request, version, records))
    : await bytesOf(request, version);
  await respond(request, { status: 200, etag: version.etag, contentType: BINARY, body: plainBody(source) });
}

/** Records are found by their newline byte, so text in a page that has none, such as UTF-16, is first made UTF-8. */
async function withNewlineByte(
  source: ByteSource,
  page: CodePage,
): Promise<{ source: ByteSource; page: CodePage; newline: number }> {
  if (page.newline !== undefined) return { source, page, newline: page.newline };
  const utf8 = codePage('UTF-8');
  return withNewlineByte(
    await derivedSource(() => convertChunks(source.read(0, source.size), new Converter(page, utf8))),
    utf8,
  );
}

async function selectText(
  request: RestRequest,
  version: Version,
  filePage: CodePage,
  { records, search }: Selection,
): Promise<{ source: ByteSource; page: CodePage }> {
  if (records && !search && version.selectRecords) {
    return { page: filePage, source: requireRecords(await version.selectRecords(records)) };
  }
  const stored = { source: await bytesOf(request, version), page: filePage };
  if (!records && !search) return stored;
  const { source, page, newline } = await withNewlineByte(stored.source, stored.page);
  const range = records ?? ALL_RECORDS;
  if (!search) return { page, source: requireRecords(await selectRecords(source, newline, range)) };
  const found = await runSearch(request, source, { page, newline, range }, search);
  if (!found && records) throw restError('recordRangeEmpty');
  request.res.setHeader('X-IBM-Record-Range', `${found?.first ?? 0},${found?.count ?? 0}`);
  return { page, source: found?.records ?? source };
}

async function sendText(
  request: RestRequest,
  version: Version,
  selection: Selection,
  format: TextFormat,
): Promise<void> {
  const { source, page } = await selectText(request, version, format.filePage, selection);
  const body = await convertedBody(request, source, page, format);
  const charset = format.label?.replaceAll(' ', '') ?? format.charset.name;
  await respond(request, { status: 200, etag: version.etag, contentType: `text/plain; charset=${charset}`, body });
}

/** Answers a GET of content. */
export async function sendContent(request: RestRequest, target: ReadTarget): Promise<void> {
  const format = formatOf(request, target.dataTypes);
  const selection = selectionOf(request, format);
  const version = await target.open(format);
  if (isNotModified(request.req, version.etag)) request.res.status(304).setHeader('ETag', version.etag).end();
  else if (format.type === 'text') await sendText(request, version, selection, format);
  else await sendBinary(request, version, selection);
}
