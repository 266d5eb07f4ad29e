import type { Request, RequestHandler, Response } from 'express';
import { type HostSession, openSession } from '@zsandbox/host/mainframe';
import { callerOf, rawTarget } from '@zsandbox/platform/http';
import type { Logger } from '@zsandbox/platform/logging';
import type { Platform } from '@zsandbox/platform/runtime';
import { restError } from '../errors';
import { decodePath } from './path';

export interface RestRequest {
  req: Request;
  res: Response;
  host: HostSession;
  /** What follows the resource's prefix, decoded. It starts with a slash, and is `/` if nothing follows. */
  path: string;
  query: URLSearchParams;
  log: Logger;
}

export type Handler = (request: RestRequest) => Promise<void>;

type Methods = Partial<Record<'GET' | 'PUT' | 'POST' | 'DELETE', Handler>>;

/** Serves all that lies at or below `prefix`. It reads the raw target, since Express's routes would cut a name at `#`. */
export function resource(platform: Platform, prefix: string, methods: Methods): RequestHandler {
  const handlers = new Map(Object.entries(methods));
  return (req, res, next) => {
    const { path, query } = rawTarget(req);
    const rest = path.slice(prefix.length) || '/';
    if (!path.startsWith(prefix) || !rest.startsWith('/')) return next();
    const handler = handlers.get(req.method === 'HEAD' ? 'GET' : req.method);
    if (!handler) {
      res.setHeader('Allow', [...handlers.keys()].join(', '));
      throw restError('methodNotAllowed', { method: req.method });
    }
    const host = openSession(platform, callerOf(req));
    return handler({ req, res, host, path: decodePath(rest), query: new URLSearchParams(query), log: platform.log });
  };
}
