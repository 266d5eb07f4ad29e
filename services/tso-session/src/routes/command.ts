import type { HostSession } from '@zsandbox/host/mainframe';
import { TSO_ERRORS, tsoErrorBody } from '@zsandbox/host/messages';
import { LimitError, UnavailableError } from '@zsandbox/platform/errors';
import { BodyError, hangUpSignal, readJsonBody, requestIdOf } from '@zsandbox/platform/http';
import type { Router } from 'express';
import type { TsoContext } from '../context';
import { TsoError } from '../errors';
import { checkAccountAndRegion, procedureComplaint } from '../interpreter/logon';
import { detectorOf } from '../keyword';
import { MESSAGES } from '../messages';
import { Exchange } from '../sessions/exchange';
import { resumeSession, startSession } from '../sessions/stateful';
import { runStateless, type Answer } from '../sessions/stateless';
import { linesOf } from '../sessions/turns';
import { readCommandBody, type CommandBody } from './command-body';
import { jsonHandlers, onSystem, type ErrorForm } from './handler';

const flag = (value: boolean): string => (value ? 'Y' : 'N');

function badKeyword(why: string): TsoError {
  return new TsoError('addressSpaceError', `The keyword cannot be used as a regular expression: ${why}`);
}

/** Zowe takes an empty list for a failure, and READY would claim that the command had ended. */
function neverEmpty(lines: string[], stateful: boolean): string[] {
  if (lines.length > 0) return lines;
  return [stateful ? '' : MESSAGES.noOutput()];
}

function checkLogon(host: HostSession): void {
  const { logon } = host.config.tso;
  checkAccountAndRegion(host, logon);
  if (procedureComplaint(host, logon.procedure)) throw new TsoError('badProcedure');
}

async function issue(
  { interpreter, runner }: TsoContext,
  host: HostSession,
  { input, rule, stateful, servletKey, system }: CommandBody,
  hangUp: () => AbortSignal,
): Promise<Answer & { servletKey?: string }> {
  const isNew = servletKey === undefined;
  if (isNew) checkLogon(host);
  if (!stateful) return runStateless(host, interpreter, { input, rule, hangUp });
  const session = await (isNew ? startSession(host) : resumeSession(host, servletKey, system && host.system));
  const exchange = new Exchange(runner, session, { input, rule, signal: hangUp(), read: true, unannounced: isNew });
  const { output, prompted } = await exchange.complete();
  return { lines: linesOf(output), prompted, servletKey: session.servletKey };
}

function errorForm({ platform, metrics }: TsoContext): ErrorForm {
  const form = (
    { row, detail }: TsoError,
    status: number = TSO_ERRORS[row].status,
    cause?: Error,
  ): ReturnType<ErrorForm> => {
    metrics.refused(row);
    const body = tsoErrorBody(TSO_ERRORS[row], detail);
    return { status, body: cause ? { ...body, reason: `${body.reason} ${cause.message}` } : body };
  };
  return (error, res) => {
    if (error instanceof TsoError) return form(error);
    if (error instanceof BodyError) return form(new TsoError('unreadableRequest'));
    if (error instanceof LimitError) return form(new TsoError('unreadableRequest'), 413, error);
    if (error instanceof UnavailableError) return form(new TsoError('unavailable'), 503, error);
    const requestId = requestIdOf(res);
    platform.log.error({ err: error, requestId }, 'request failed');
    return form(new TsoError('addressSpaceError', `The log has the cause under ${requestId}.`));
  };
}

/** The command API: one request issues a command and collects its output. */
export function commandRoutes(router: Router, context: TsoContext): void {
  const handle = jsonHandlers(context.platform, errorForm(context));
  router.put(
    '/zosmf/tsoApp/v1/tso',
    handle(async (caller, req, res) => {
      const body = readCommandBody(await readJsonBody(req, caller.config.limits));
      const host = onSystem(caller, body.system);
      if (!host) throw new TsoError('unknownSystem');
      const detect = body.keyword === undefined ? undefined : detectorOf(body.keyword, 'java', badKeyword);
      const { lines, prompted, servletKey } = await issue(context, host, body, () => hangUpSignal(res));
      return {
        cmdResponse: neverEmpty(lines, body.stateful).map((message) => ({ message })),
        servletKey,
        tsoPromptReceived: flag(prompted),
        keywordDetected: detect && flag(await detect(lines)),
      };
    }),
  );
}
