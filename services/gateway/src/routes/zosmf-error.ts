import type { ErrorRequestHandler } from 'express';
import { sendJson } from '@zsandbox/platform/http';
import { TooManyFailures } from '../auth/throttle';

/** A refusal in one of the host's own forms, which differ from service to service. */
export class ZosmfError extends Error {
  constructor(
    readonly status: number,
    readonly body: object,
  ) {
    super(JSON.stringify(body));
  }
}

export const zosmfErrors: ErrorRequestHandler = (error: unknown, _req, res, next) => {
  if (error instanceof TooManyFailures) res.setHeader('Retry-After', error.retryAfterSeconds);
  if (error instanceof ZosmfError) sendJson(res, error.status, error.body);
  else next(error);
};
