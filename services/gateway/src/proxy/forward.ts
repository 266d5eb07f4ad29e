import http, { type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { Request, Response } from 'express';
import type { Replica } from './replicas';

const CONNECT_TIMEOUT_MS = 2000;

const HOP_BY_HOP = ['connection', 'keep-alive', 'proxy-connection', 'te', 'trailer', 'upgrade', 'expect'];
/** The services need no credentials, and must not see any. */
const NOT_SENT_ON = new Set([
  ...HOP_BY_HOP,
  'authorization',
  'proxy-authorization',
  'cookie',
  'x-ibm-target-system-password',
]);
const NOT_SENT_BACK = new Set([...HOP_BY_HOP, 'transfer-encoding']);

/**
 * `untouched` means that the replica cannot have acted on the request, so another may be tried. `distrusted` means that
 * it holds another secret, which is the only reason for a service to answer 401.
 */
export type Outcome = 'answered' | 'untouched' | 'lost' | 'distrusted';

export function headersToSendOn(headers: IncomingHttpHeaders): OutgoingHttpHeaders {
  const kept: OutgoingHttpHeaders = {};
  for (const name in headers) if (!NOT_SENT_ON.has(name)) kept[name] = headers[name];
  return kept;
}

function relay(answer: IncomingMessage, res: Response): void {
  res.statusCode = answer.statusCode!;
  const { rawHeaders } = answer;
  for (let index = 0; index < rawHeaders.length; index += 2) {
    if (!NOT_SENT_BACK.has(rawHeaders[index]!.toLowerCase())) res.setHeader(rawHeaders[index]!, rawHeaders[index + 1]!);
  }
  answer.on('error', () => res.destroy()).pipe(res);
}

/** Streams one request to a replica, with its target untouched, and the answer back. */
export function forward(
  req: Request,
  res: Response,
  replica: Replica,
  options: { agent: http.Agent; headers: OutgoingHttpHeaders },
): Promise<Outcome> {
  const hasBody = req.headers['transfer-encoding'] !== undefined || Number(req.headers['content-length']) > 0;
  const isRepeatable = !hasBody && (req.method === 'GET' || req.method === 'HEAD');
  return new Promise((resolve) => {
    const upstream = http.request({ ...replica, ...options, method: req.method, path: req.originalUrl });
    let sent = false;
    const send = (): void => {
      sent = true;
      if (hasBody) req.pipe(upstream);
      else upstream.end();
    };
    // The body is left unread until there is a connection, so that another replica can still have it.
    upstream.once('socket', (socket) => {
      if (!socket.connecting) return send();
      const timer = setTimeout(() => socket.connecting && upstream.destroy(), CONNECT_TIMEOUT_MS).unref();
      socket.once('connect', () => (clearTimeout(timer), send()));
    });
    upstream.once('response', (answer) => {
      if (answer.statusCode === 401) {
        answer.on('error', () => undefined).resume();
        return resolve('distrusted');
      }
      relay(answer, res);
      resolve('answered');
    });
    upstream.on('error', () => resolve(!sent || isRepeatable ? 'untouched' : 'lost'));
    res.once('close', () => {
      if (res.writableFinished && upstream.writableEnded) return;
      // The client hung up, or was answered before it had sent everything.
      req.unpipe(upstream).resume();
      upstream.destroy();
    });
  });
}
