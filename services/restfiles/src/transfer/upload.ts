import { LimitError } from '@zsandbox/platform/errors';
import { bodyOf } from '@zsandbox/platform/http';
import { badParameter, restError } from '../errors';
import { mediaTypeOf, type RestRequest } from '../requests';
import { preconditionOf } from './conditions';
import type { WriteTarget, Written } from './content';
import { editContent } from './edit';
import { type Format, formatOf } from './format';
import { IncomingText } from './incoming-text';

const ED_SCRIPT = 'application/x-ibm-diff-e';

/** A body up to this size costs less to take in than a look at the target does. */
const SMALL_BODY_BYTES = 16 * 1024;

async function replaceContent(request: RestRequest, target: WriteTarget, format: Format): Promise<Written> {
  const { req, host } = request;
  const precondition = preconditionOf(req);
  const text = format.type === 'text' ? new IncomingText(format, format.filePage) : undefined;
  const declaredBytes = Number(req.headers['content-length']);
  if (Number.isNaN(declaredBytes) || declaredBytes > SMALL_BODY_BYTES) {
    const etag = await target.check();
    precondition?.(etag);
  }
  const { fileBytes } = host.config.limits;
  if (declaredBytes > fileBytes && (!text || text.converter.keepsLength))
    throw new LimitError('limits.fileBytes', fileBytes);

  const written = await target.write(text ? text.convert(bodyOf(req)) : bodyOf(req), precondition, format);
  text?.report(request);
  return written;
}

/** Stored as it came, a compressed body or a part of one would take the place of the content. */
function requirePlainBody({ req: { headers } }: RestRequest): void {
  if (!/^(identity)?$/i.test(headers['content-encoding'] ?? '')) {
    throw badParameter('Content-Encoding is not emulated on a write: send the body as it is.');
  }
  if (headers['content-range'] !== undefined) throw badParameter('Content-Range may not be used on a write.');
}

/** Answers a PUT of content: all of it is stored, or none. */
export async function receiveContent(request: RestRequest, target: WriteTarget): Promise<void> {
  requirePlainBody(request);
  const format = formatOf(request, target.dataTypes);
  const isEdit = format.type === 'text' && mediaTypeOf(request.req) === ED_SCRIPT;
  const { created, etag, truncated } = await (isEdit
    ? editContent(request, target, format)
    : replaceContent(request, target, format));
  // The host too tells of a cut record only after it has replaced the content.
  if (truncated) throw restError('recordTruncated');
  const { res } = request;
  res.statusCode = created ? 201 : 204;
  res.setHeader('ETag', etag).setHeader('Content-Type', 'application/json; charset=UTF-8').end();
}
