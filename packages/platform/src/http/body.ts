import type { IncomingMessage } from 'node:http';
import type { z } from 'zod';
import { decodeSavedText, describeIssue, type Config } from '../config';
import { LimitError } from '../errors';
import { BodyError } from './api-error';

type Limits = Pick<Config['limits'], 'jsonBytes'>;

/** The body as chunks. Leaving the loop early discards the rest and keeps the connection, so an error can be sent. */
export async function* bodyOf(req: IncomingMessage): AsyncGenerator<Buffer> {
  try {
    yield* req.iterator({ destroyOnReturn: false }) as AsyncIterableIterator<Buffer>;
  } finally {
    req.resume();
  }
}

/** A small body, whole. Past the limit it throws LimitError. */
function readBody(req: IncomingMessage, { jsonBytes }: Limits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new LimitError('limits.jsonBytes', jsonBytes));
    const brokenOff = (): void => reject(new BodyError('The request body broke off.'));
    if (Number(req.headers['content-length']) > jsonBytes) return refuse();
    if (req.destroyed) return brokenOff();
    const chunks: Buffer[] = [];
    let size = 0;
    req.on('data', (chunk: Buffer) => ((size += chunk.length) > jsonBytes ? refuse() : chunks.push(chunk)));
    req.on('end', () => resolve(Buffer.concat(chunks)));
    req.on('error', brokenOff);
  });
}

/** Parses the body as JSON whatever its Content-Type, which Zowe often leaves out. No body gives undefined. */
export async function readJsonBody(req: IncomingMessage, limits: Limits): Promise<unknown> {
  const bytes = await readBody(req, limits);
  if (bytes.length === 0) return undefined;
  const text = decodeSavedText(bytes);
  if (text === undefined) throw new BodyError('The request body is not UTF-8 text.');
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a password.
    const position = /at position \d+/.exec((error as Error).message);
    throw new BodyError(`The request body is not valid JSON${position ? ` ${position[0]}` : ''}.`);
  }
}

/** A JSON body that must fit a schema. No body counts as `{}`. */
export async function parseBody<T>(req: IncomingMessage, limits: Limits, schema: z.ZodType<T>): Promise<T> {
  const result = schema.safeParse((await readJsonBody(req, limits)) ?? {});
  if (!result.success) throw new BodyError(`In the request body, ${describeIssue(result.error.issues[0]!)}.`);
  return result.data;
}
