import type { ErrorRequestHandler, RequestHandler } from 'express';
import { DiskFullError, LimitError, UnavailableError } from '../errors';
import type { Logger } from '../logging';
import { rawTarget, sendJson } from './messages';
import { requestIdOf } from './observe';

/** An error of the sandbox's own routes, /sandbox and /zfile. It is sent as `{error: code, message}`. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A request body that is not what the route takes. The host's routes give it their own form. */
export class BodyError extends ApiError {
  constructor(message: string) {
    super(400, 'bad-request', message);
  }
}

/** Undefined for an error that nobody foresaw. */
export function toApiError(error: unknown): ApiError | undefined {
  if (error instanceof ApiError) return error;
  if (error instanceof UnavailableError) return new ApiError(503, 'unavailable', error.message);
  if (error instanceof LimitError) return new ApiError(413, 'limit-exceeded', error.message);
  if (error instanceof DiskFullError) return new ApiError(507, 'disk-full', error.message);
  // Express throws this for a stray % in a route parameter.
  if (error instanceof URIError) return new ApiError(400, 'bad-request', 'The path is not valid percent-encoding.');
  return undefined;
}

/** Answers what no route took, and the errors that no route gave a form of its own. */
export function lastResort(log: Logger): [RequestHandler, ErrorRequestHandler] {
  const notFound: RequestHandler = (req) => {
    throw new ApiError(404, 'not-found', `There is no route for ${req.method} ${rawTarget(req).path}.`);
  };
  const sendError: ErrorRequestHandler = (error: unknown, req, res, _next) => {
    if (res.destroyed || req.socket.destroyed) return;
    const requestId = requestIdOf(res);
    const known = toApiError(error);
    if (!known) log.error({ err: error, requestId, method: req.method }, 'request failed');
    // Breaking the connection is the only way left to say that the body is incomplete.
    if (res.headersSent) return void res.destroy();
    const { status, code, message } =
      known ?? new ApiError(500, 'internal', `The log has the cause under ${requestId}.`);
    if (status === 503) res.setHeader('Retry-After', '1');
    sendJson(res, status, { error: code, message });
  };
  return [notFound, sendError];
}
