import type { ServerResponse } from 'node:http';
import type { Request } from 'express';

/** The request target as it was sent, split at the first `?`. Express's own `path` would end at a raw `#`. */
export function rawTarget({ originalUrl }: Request): { path: string; query: string } {
  const mark = originalUrl.indexOf('?');
  return mark < 0
    ? { path: originalUrl, query: '' }
    : { path: originalUrl.slice(0, mark), query: originalUrl.slice(mark + 1) };
}

/** Cheaper than `res.json`, and spells the content type as the host does. */
export function sendJson(res: ServerResponse, status: number, body: unknown): void {
  const text = JSON.stringify(body);
  res.statusCode = status;
  res.setHeader('Content-Type', 'application/json; charset=UTF-8');
  res.setHeader('Content-Length', Buffer.byteLength(text));
  res.end(text);
}

/** Aborts if the client goes away before it has its answer. */
export function hangUpSignal(res: ServerResponse): AbortSignal {
  const hangUp = new AbortController();
  if (res.destroyed) hangUp.abort();
  else res.once('close', () => res.writableFinished || hangUp.abort());
  return hangUp.signal;
}
