import { METHODS } from 'node:http';
import * as z from 'zod';
import { userSchema } from '@zsandbox/platform/config';
import { pathWildcard } from '../control/path-wildcard';
import { HOST_ERRORS } from './catalogue';

const MAX_DELAY_MS = 3_600_000;

export const httpMethod = z
  .string()
  .toUpperCase()
  .refine((method) => METHODS.includes(method), 'must be an HTTP method');

export const newFault = z
  .strictObject({
    method: httpMethod.optional(),
    path: pathWildcard.refine((path) => /^[/*]/.test(path), 'must start with / or *').optional(),
    userid: userSchema.shape.userid.optional(),
    probability: z.number().min(0).max(1).default(1),
    count: z.int().positive().optional(),
    delayMs: z.int().min(0).max(MAX_DELAY_MS).optional(),
    drop: z.literal(true).optional(),
    error: z
      .string()
      .refine((id) => HOST_ERRORS.has(id), 'must be an id that GET /sandbox/v1/faults/errors lists, such as tso:38')
      .optional(),
    detail: z.string().max(200).optional(),
  })
  .refine(
    ({ delayMs, drop, error }) => [delayMs, drop, error].filter((effect) => effect !== undefined).length === 1,
    'give exactly one of delayMs, drop and error',
  );

export type NewFault = z.output<typeof newFault>;

export interface Fault extends NewFault {
  id: string;
  /** How much of `count` is left. */
  remaining?: number;
}
