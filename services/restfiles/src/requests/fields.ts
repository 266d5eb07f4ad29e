import type { z } from 'zod';
import { describeIssue } from '@zsandbox/platform/config';
import { BodyError, readJsonBody } from '@zsandbox/platform/http';
import { badParameter } from '../errors';
import type { RestRequest } from './resource';

/** The request's JSON object, without the fields that are null: clients send those for what they leave out. */
export async function readFields({ req, host }: RestRequest): Promise<Record<string, unknown>> {
  const body = await readJsonBody(req, host.config.limits);
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new BodyError('The request body must be a JSON object.');
  }
  return Object.fromEntries(Object.entries(body).filter(([, value]) => value !== null));
}

/** Fields that do not fit the schema are a 400 that names the first of them. */
export function checkFields<T>(schema: z.ZodType<T>, fields: unknown): T {
  const result = schema.safeParse(fields);
  if (!result.success) throw badParameter(`In the request body, ${describeIssue(result.error.issues[0]!)}.`);
  return result.data;
}

/** The utility that the body's `request` names. */
export function chooseUtility<T extends { name: string }>(utilities: T[], body: Record<string, unknown>): T {
  const utility = utilities.find(({ name }) => name === body.request);
  if (utility) return utility;
  const names = utilities.map(({ name }) => name).join(', ');
  throw badParameter(`In the request body, request must be one of ${names}.`).withNote(
    'To store JSON in a file, send the header X-IBM-Data-Type.',
  );
}
