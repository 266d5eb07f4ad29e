import type { ErrorRequestHandler } from 'express';
import { DiskFullError, LimitError, UnavailableError } from '@zsandbox/platform/errors';
import { BodyError, requestIdOf, sendJson } from '@zsandbox/platform/http';
import type { Logger } from '@zsandbox/platform/logging';
import { MalformedInputError } from '@zsandbox/shared/codepages';
import { PreconditionFailed, RestError, restError } from './rest-error';

/** Undefined for an error that nobody foresaw. */
function toRestError(error: unknown): RestError | undefined {
  if (error instanceof RestError) return error;
  if (error instanceof BodyError) return restError('badJson', { problem: error.message });
  if (error instanceof LimitError) return restError('limitExceeded', { problem: error.message });
  if (error instanceof UnavailableError) return restError('unavailable', { problem: error.message });
  if (error instanceof DiskFullError) return restError('diskFull');
  if (error instanceof MalformedInputError) {
    return restError('illegalCharacters').withNote(
      `${error.message} Name its true encoding, or transfer it as binary.`,
    );
  }
  return undefined;
}

/** The one place where a failure below /zosmf/restfiles becomes an answer. */
export function sendRestErrors(log: Logger): ErrorRequestHandler {
  return (error: unknown, req, res, _next) => {
    if (res.destroyed || req.socket.destroyed) return;
    if (error instanceof PreconditionFailed) return void res.status(412).end();
    const requestId = requestIdOf(res);
    const known = toRestError(error);
    if (!known) log.error({ err: error, requestId, method: req.method }, 'request failed');
    // Breaking the connection is the only way left to say that the body is incomplete.
    if (res.headersSent) return void res.destroy();
    const { status, body } = known ?? restError('unexpected').withNote(`The log has the cause under ${requestId}.`);
    if (status === 503) res.setHeader('Retry-After', '1');
    sendJson(res, status, body);
  };
}
