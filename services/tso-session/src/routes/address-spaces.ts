import type { Output } from '@zsandbox/host/tso';
import { ApiError, hangUpSignal, parseBody, rawTarget } from '@zsandbox/platform/http';
import type { Request, Response, Router } from 'express';
import * as z from 'zod';
import type { TsoContext } from '../context';
import { TsoError } from '../errors';
import { checkAccountAndRegion } from '../interpreter/logon';
import { Exchange, type ExchangeRequest } from '../sessions/exchange';
import type { WaitRule } from '../sessions/patience';
import type { Session } from '../sessions/runner';
import { endSession, resumeForReceiving, resumeSession, startSession } from '../sessions/stateful';
import { AddressSpaceApiError, addressSpaceErrorForm, ENVELOPE } from './address-space-errors';
import { jsonHandlers, onSystem, type Route } from './handler';

const BASE = '/zosmf/tsoApp/tso';
const VERSION = '0100';
const RECEIVING: WaitRule = { totalMs: 15_000, eager: true };
/** A send that reads no reply gives a quick command this long, so that its effects are there when the answer is. */
const SENDING: WaitRule = { totalMs: 1000 };

/** The numeric start parameters, with their bounds. */
const NUMBERS = {
  chset: [1, 65_535],
  cpage: [1, 65_535],
  rows: [24, 204],
  cols: [80, 160],
  rsize: [0, 9_999_999],
} as const;

const inputSchema = z.object({
  'TSO RESPONSE': z.object({ ACTION: z.never('is not emulated by zsandbox').optional(), DATA: z.string() }),
});

const queryOf = (req: Request): URLSearchParams => new URLSearchParams(rawTarget(req).query);
const says = (req: Request, name: string, value: string): boolean => queryOf(req).get(name)?.toLowerCase() === value;

function toTsoData({ line }: Output): object {
  return line === undefined
    ? { 'TSO PROMPT': { VERSION, HIDDEN: 'FALSE' } }
    : { 'TSO MESSAGE': { VERSION, DATA: line } };
}

function checkNumbers(query: URLSearchParams): void {
  for (const [name, [min, max]] of Object.entries(NUMBERS)) {
    const value = query.get(name);
    if (value === null || (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max)) continue;
    const text = `The TSO/E address space cannot be started: ${name} must be from ${min} to ${max}. CEA reason: 0x1013.`;
    throw new AddressSpaceApiError('IZUG1115E', text);
  }
}

const ping: Route = async (host, req) => ({
  servletKey: (await resumeSession(host, req.params.key!)).servletKey,
  ...ENVELOPE,
});

const end: Route = async (host, req) => {
  const session = await resumeSession(host, req.params.key!);
  await endSession(session, says(req, 'tsoforcecancel', 'true'));
  return { servletKey: session.servletKey, ...ENVELOPE };
};

/** Not inside a 200: for these requests Zowe never reads `msgData`, and would report a success. */
function refuseApplications(): never {
  throw new ApiError(501, 'not-emulated', 'Applications in a TSO/E address space are not emulated by zsandbox.');
}

/** The address-space API: start, send, receive, ping and end. */
export function addressSpaceRoutes(router: Router, { platform, runner, metrics }: TsoContext): void {
  async function converse(
    session: Session,
    res: Response,
    request: Omit<ExchangeRequest, 'rule' | 'signal'>,
  ): Promise<object> {
    const rule = request.read ? RECEIVING : SENDING;
    const { output } = await new Exchange(runner, session, { ...request, rule, signal: hangUpSignal(res) }).complete();
    // Zowe polls without a pause when it is sent an empty list.
    const tsoData = output.length > 0 ? output.map(toTsoData) : undefined;
    return { servletKey: session.servletKey, ...ENVELOPE, timeout: request.read && !tsoData, tsoData };
  }

  const start: Route = async (caller, req, res) => {
    const query = queryOf(req);
    const host = onSystem(caller, query.get('system') ?? undefined);
    if (!host) throw new TsoError('unknownSystem');
    const { account, procedure, regionSize } = host.config.tso.logon;
    checkNumbers(query);
    checkAccountAndRegion(host, {
      account: query.get('acct') ?? account,
      regionSize: Number(query.get('rsize') ?? regionSize),
    });
    const session = await startSession(host, query.get('proc') ?? procedure);
    const asid = parseInt(session.space.id, 16);
    const answer = await converse(session, res, { read: true, unannounced: true });
    return { ...answer, queueID: String(asid), sessionID: `0x${asid.toString(16).toUpperCase()}` };
  };

  const send: Route = async (host, req, res) => {
    const input = (await parseBody(req, host.config.limits, inputSchema))['TSO RESPONSE'].DATA;
    return converse(await resumeSession(host, req.params.key!), res, { input, read: !says(req, 'readReply', 'false') });
  };

  const receive: Route = async (host, req, res) =>
    converse(await resumeForReceiving(host, req.params.key!), res, { read: true });

  const handle = jsonHandlers(platform, addressSpaceErrorForm(metrics));
  router.post(BASE, handle(start));
  router.put(`${BASE}/ping/:key`, handle(ping));
  router.route(`${BASE}/:key`).put(handle(send)).get(handle(receive)).delete(handle(end));
  router.all('/zosmf/tsoApp/app/*rest', refuseApplications);
}
