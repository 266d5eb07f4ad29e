import { pipeline } from 'node:stream/promises';
import { constants, createGzip, gzipSync } from 'node:zlib';
import type { Request } from 'express';
import type { RestRequest } from '../requests';
import type { Chunks } from './content';
import type { OutgoingBody } from './outgoing-body';

export interface Answer {
  status: 200 | 206;
  etag: string;
  contentType: string;
  body: OutgoingBody;
}

/** The client is seldom far away, so speed counts for more than size. */
const GZIP = { level: constants.Z_BEST_SPEED };
/** Up to this size, compressing at once costs less than handing over to another thread. */
const GZIP_AT_ONCE_BYTES = 64 * 1024;

function asksForGzip(req: Request): boolean {
  return /gzip/i.test(req.headers['accept-encoding'] ?? '') && req.acceptsEncodings('gzip') !== false;
}

/** Searching and measuring send nothing, so they would not notice by themselves that the client has gone. */
export async function* whileConnected({ res }: RestRequest, chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    if (res.destroyed) throw new Error('The client hung up.');
    yield chunk;
  }
}

export async function respond({ req, res }: RestRequest, { status, etag, contentType, body }: Answer): Promise<void> {
  // A Content-Range counts the bytes as they are stored.
  const gzip = status === 200 && body.length !== 0 && asksForGzip(req);
  res.statusCode = status;
  res.setHeader('Content-Type', contentType).setHeader('ETag', etag);
  if (gzip) res.setHeader('Content-Encoding', 'gzip').setHeader('Vary', 'Accept-Encoding');

  if (Buffer.isBuffer(body) && (!gzip || body.length <= GZIP_AT_ONCE_BYTES)) {
    const bytes = gzip ? gzipSync(body, GZIP) : body;
    res.setHeader('Content-Length', bytes.length).end(bytes);
    return;
  }
  if (!gzip && body.length !== undefined) res.setHeader('Content-Length', body.length);
  const chunks = Buffer.isBuffer(body) ? [body] : body.open();
  if (req.method === 'HEAD') res.end();
  else if (gzip) await pipeline(chunks, createGzip({ ...GZIP, chunkSize: GZIP_AT_ONCE_BYTES }), res);
  else await pipeline(chunks, res);
}
