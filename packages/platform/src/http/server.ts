import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { isIPv6, type AddressInfo } from 'node:net';
import express, { Router, type Express } from 'express';
import { codeOf, messageOf, StartupError } from '../errors';
import { refuseMalformedRequest } from './malformed-request';

const DRAIN_MS = 20_000;

export interface ListenOptions {
  host: string;
  port: number;
  /** What the operator changes to pick another port. */
  setting: string;
  tls?: { cert: string; key: string };
}

export interface Listener {
  url: string;
  /** Accepts nothing new, and gives the requests in hand some time to finish. */
  close(): Promise<void>;
}

export function createApp(): Express {
  const app = express().disable('x-powered-by').disable('etag').enable('case sensitive routing');
  // Express swaps the prototype of each request and response, which makes V8 fall back to slow property access.
  // Objects born with the right prototype make the swap a no-op, and more than double the request rate.
  class Request extends http.IncomingMessage {}
  class Response extends http.ServerResponse {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request) as Express['request'];
  app.response = Object.setPrototypeOf(Response.prototype, app.response) as Express['response'];
  return app;
}

/** Paths are case-sensitive, as on the host. */
export function createRouter(): Router {
  return Router({ caseSensitive: true });
}

/** A target may be a whole URL (RFC 9112, 3.2.2), even with a password in it. Routes and logs get the path and query. */
function dropOrigin(req: http.IncomingMessage): void {
  if (!req.url!.startsWith('/')) req.url = req.url!.replace(/^[^/]*\/\/[^/?]*\/?/, '/');
}

function explain(error: unknown, { host, port, setting }: ListenOptions): string {
  switch (codeOf(error)) {
    case 'EADDRINUSE':
      return `Port ${port} on ${host} is in use. Stop what holds it, or choose another with ${setting}.`;
    case 'EACCES':
      return `This user may not listen on port ${port}. Choose one above 1023 with ${setting}.`;
    default:
      return `Cannot listen on ${host} (${messageOf(error)}). Name an address of this machine with --host.`;
  }
}

export async function listen(app: Express, options: ListenOptions): Promise<Listener> {
  const { host, port, tls } = options;
  const serverOptions: http.ServerOptions = {
    IncomingMessage: app.request.constructor as typeof http.IncomingMessage,
    ServerResponse: app.response.constructor as typeof http.ServerResponse,
    keepAliveTimeout: 75_000,
    headersTimeout: 60_000,
    // Node's five minutes would cut off a large upload on a slow line.
    requestTimeout: 3_600_000,
  };
  const server = tls ? https.createServer({ ...serverOptions, ...tls }, app) : http.createServer(serverOptions, app);
  server.prependListener('request', dropOrigin).on('clientError', refuseMalformedRequest);
  await once(server.listen({ host, port, backlog: 4096 }), 'listening').catch((error: unknown) => {
    throw new StartupError(explain(error, options));
  });
  const address = `${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  return {
    url: `${tls ? 'https' : 'http'}://${address}`,
    async close() {
      server.prependListener('request', (_req, res: http.ServerResponse) => res.setHeader('Connection', 'close'));
      const closeIdle = setInterval(() => server.closeIdleConnections(), 25);
      const giveUp = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(closeIdle);
      clearTimeout(giveUp);
    },
  };
}
