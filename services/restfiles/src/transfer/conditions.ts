import type { IncomingMessage } from 'node:http';
import { PreconditionFailed } from '../errors';
import type { Precondition } from './content';

/** The host's ETags have no quotes, but clients and proxies add them, and a proxy that compresses adds `W/`. */
function matches(condition: string, etag: string | undefined): boolean {
  if (etag === undefined) return false;
  return condition
    .split(',')
    .some((entry) => entry.trim() === '*' || entry.trim().replace(/^(?:W\/)?"(.*)"$/, '$1') === etag);
}

function requireMatch({ headers }: IncomingMessage, etag: string | undefined): void {
  if (headers['if-match'] !== undefined && !matches(headers['if-match'], etag)) throw new PreconditionFailed();
}

function clientHas({ headers }: IncomingMessage, etag: string | undefined): boolean {
  return headers['if-none-match'] !== undefined && matches(headers['if-none-match'], etag);
}

/** Whether a read can answer 304. */
export function isNotModified(req: IncomingMessage, etag: string): boolean {
  requireMatch(req, etag);
  return clientHas(req, etag);
}

/** Undefined for an unconditional write. */
export function preconditionOf(req: IncomingMessage): Precondition | undefined {
  if (req.headers['if-match'] === undefined && req.headers['if-none-match'] === undefined) return undefined;
  return (etag) => {
    requireMatch(req, etag);
    if (clientHas(req, etag)) throw new PreconditionFailed();
  };
}
