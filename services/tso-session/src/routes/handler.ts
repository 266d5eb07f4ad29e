import { openSession, type HostSession } from '@zsandbox/host/mainframe';
import { callerOf, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Request, RequestHandler, Response } from 'express';

export type Route = (host: HostSession, req: Request<Record<string, string>>, res: Response) => Promise<unknown>;

/** An API's own form of an error. Undefined leaves the error to the sandbox's general form. */
export type ErrorForm = (error: unknown, res: Response) => { status: number; body: unknown } | undefined;

/** Makes handlers of routes that return the JSON of their answer. */
export function jsonHandlers(
  platform: Platform,
  errorForm: ErrorForm,
): (route: Route) => RequestHandler<Record<string, string>> {
  return (route) => async (req, res) => {
    try {
      sendJson(res, 200, await route(openSession(platform, callerOf(req)), req, res));
    } catch (error) {
      const answer = res.destroyed ? undefined : errorForm(error, res);
      if (!answer) throw error;
      if (answer.status === 503) res.setHeader('Retry-After', '1');
      sendJson(res, answer.status, answer.body);
    }
  };
}

/** The session on the system that a request names, if it names one. Undefined if there is no such system. */
export function onSystem(host: HostSession, name: string | undefined): HostSession | undefined {
  if (name === undefined) return host;
  const system = host.config.systems.find(({ nickname }) => nickname === name.toUpperCase())?.nickname;
  return system === undefined ? undefined : { ...host, system };
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
