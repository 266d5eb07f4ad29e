import type { Request, RequestHandler } from 'express';
import type { z } from 'zod';
import { describeIssue } from '@zsandbox/platform/config';
import { ApiError, rawTarget } from '@zsandbox/platform/http';

/** An empty parameter, as a form sends for a blank field, counts as absent. */
export function parseQuery<T>(req: Request, schema: z.ZodType<T>): T {
  const given = [...new URLSearchParams(rawTarget(req).query)].filter(([, value]) => value !== '');
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  throw new ApiError(400, 'bad-request', `In the query, ${describeIssue(result.error.issues[0]!)}.`);
}

/** For a route that acts on everything: a filter that it ignored, or an id left blank, would cost far more than was meant. */
export function refuseNarrowing(mend: string): RequestHandler {
  return (req, _res, next) => {
    const { path, query } = rawTarget(req);
    if (!query && !path.endsWith('/')) return next();
    throw new ApiError(400, 'bad-request', `This route takes no query and no last /, so nothing changed. ${mend}`);
  };
}
