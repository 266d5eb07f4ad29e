import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { RequestHandler } from 'express';
import { Counter, Histogram } from 'prom-client';
import type { Platform } from '../runtime';
import { findCaller } from './caller';
import { rawTarget } from './messages';
import { routeGroupOf } from './service';

const REQUEST_ID = 'X-Request-Id';
const USABLE_ID = /^[\w.:-]{1,64}$/;

/** Status 0 is a connection that broke off. */
export interface EndedRequest {
  requestId: string;
  user: string | undefined;
  method: string;
  path: string;
  status: number;
  ms: number;
}

export function requestIdOf(res: ServerResponse): string {
  return String(res.getHeader(REQUEST_ID));
}

/** Gives each request an id, or keeps the client's, and logs and counts it when it ends. */
export function observeRequests(
  { log, metrics }: Platform,
  level: 'info' | 'debug',
  onEnd?: (request: EndedRequest, res: ServerResponse) => void,
): RequestHandler {
  const requests = new Counter({
    name: 'zsandbox_http_requests_total',
    help: 'Requests by route group, method and status. Status 0 is a connection that broke off.',
    labelNames: ['route', 'method', 'status'],
    registers: [metrics],
  });
  const latency = new Histogram({
    name: 'zsandbox_http_request_seconds',
    help: 'Time from a request to the end of its answer.',
    labelNames: ['route'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers: [metrics],
  });
  return (req, res, next) => {
    const startedAt = performance.now();
    const offered = req.headers['x-request-id'];
    const requestId =
      findCaller(req)?.requestId ?? (typeof offered === 'string' && USABLE_ID.test(offered) ? offered : randomUUID());
    res.setHeader(REQUEST_ID, requestId);
    res.on('close', () => {
      const ms = Math.round((performance.now() - startedAt) * 100) / 100;
      const { method } = req;
      const status = res.writableFinished ? res.statusCode : 0;
      const route = routeGroupOf(req.originalUrl)?.prefix ?? 'other';
      requests.inc({ route, method, status });
      latency.observe({ route }, ms / 1000);
      const ended = { requestId, user: findCaller(req)?.user.userid, method, path: rawTarget(req).path, status, ms };
      log[level](ended, 'request');
      onEnd?.(ended, res);
    });
    next();
  };
}

export function metricsRoute({ metrics }: Platform): RequestHandler {
  return async (_req, res) => {
    const text = await metrics.metrics();
    res.setHeader('Content-Type', metrics.contentType).end(text);
  };
}
