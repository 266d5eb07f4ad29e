import { codePage, type CodePage, convertChunks, Converter, EBCDIC_NEWLINE } from '@zsandbox/shared/codepages';
import {
  type ByteRange,
  type ByteSource,
  derivedSource,
  type RecordRange,
  resolveRange,
  type SearchResult,
  selectRecords,
  sliceOf,
  sourceOf,
} from '@zsandbox/shared/records';
import { restError } from '../errors';
import type { RestRequest } from '../requests';
import { isNotModified } from './conditions';
import type { ReadTarget, Version } from './content';
import { formatOf, type TextFormat } from './format';
import { convertedBody, plainBody } from './outgoing-body';
import { respond, whileConnected } from './respond';
import { searchLines, searchOwnRecords } from './search';
import { type Selection, selectionOf } from './selection';

const BINARY = 'application/octet-stream';
const ALL_RECORDS = { first: 0, count: Infinity };

async function bytesOf(request: RestRequest, version: Version): Promise<ByteSource> {
  const source = await version.bytes();
  if (source.bytes) return source;
  return { size: source.size, read: (start, end) => whileConnected(request, source.read(start, end)) };
}

function requireRecords(source: ByteSource): ByteSource {
  if (source.size === 0) throw restError('recordRangeEmpty');
  return source;
}

async function sendByteRange(request: RestRequest, version: Version, range: ByteRange): Promise<void> {
  const source = await bytesOf(request, version);
  const span = resolveRange(range, source.size);
  request.res.setHeader('Content-Range', `${span ? `${span.start}-${span.end - 1}` : '*'}/${source.size}`);
  if (!span) throw restError('byteRangeEmpty', { size: source.size });
  const body = plainBody(sliceOf(source, span.start, span.end));
  await respond(request, { status: 206, etag: version.etag, contentType: BINARY, body });
}

async function selectBinary(request: RestRequest, version: Version, range: RecordRange): Promise<ByteSource> {
  return version.records?.select(range) ?? selectRecords(await bytesOf(request, version), EBCDIC_NEWLINE, range);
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

/** Tells the client where the match is, and gives the records from there. */
function reportSearch({ res }: RestRequest, { records }: Selection, found: SearchResult | undefined): ByteSource {
  if (!found && records) throw restError('recordRangeEmpty');
  res.setHeader('X-IBM-Record-Range', `${found?.first ?? 0},${found?.count ?? 0}`);
  return found?.records ?? sourceOf(Buffer.alloc(0));
}

async function selectText(
  request: RestRequest,
  version: Version,
  filePage: CodePage,
  selection: Selection,
): Promise<{ source: ByteSource; page: CodePage }> {
  const { search, records: range = ALL_RECORDS } = selection;
  if (!selection.records && !search) return { source: await bytesOf(request, version), page: filePage };
  if (version.records) {
    if (!search) return { page: filePage, source: requireRecords(await version.records.select(range)) };
    const found = await searchOwnRecords(request, version.records, { page: filePage, range }, search);
    return { page: filePage, source: reportSearch(request, selection, found) };
  }
  const { source, page, newline } = await withNewlineByte(await bytesOf(request, version), filePage);
  if (!search) return { page, source: requireRecords(await selectRecords(source, newline, range)) };
  const found = await searchLines(request, source, { page, newline, range }, search);
  return { page, source: reportSearch(request, selection, found) };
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
