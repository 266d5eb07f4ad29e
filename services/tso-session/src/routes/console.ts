import type { HostSession } from '@zsandbox/host/mainframe';
import { describeIssue } from '@zsandbox/platform/config';
import { readJsonBody, toApiError } from '@zsandbox/platform/http';
import type { Request, Router } from 'express';
import * as z from 'zod';
import { runConsoleCommand } from '../console/registry';
import { keepResponse, newResponseKey, takeResponse } from '../console/responses';
import type { TsoContext } from '../context';
import { detectorOf } from '../keyword';
import { fold } from '../operands/scan';
import { isName } from '../operands/values';
import { jsonHandlers, onSystem, type ErrorForm, type Route } from './handler';

const CONSOLES = '/zosmf/restconsoles/consoles';
const MAX_COMMAND = 126;

const REASONS = { badBody: 12, badSystem: 5, badName: 14, badKeyword: 21 } as const;

class ConsoleError extends Error {
  constructor(
    readonly reason: keyof typeof REASONS,
    text: string,
  ) {
    super(text);
  }
}

const yes = z
  .enum(['Y', 'N', 'y', 'n'])
  .nullish()
  .transform((flag) => flag === 'Y' || flag === 'y');
const optionalText = z
  .string()
  .nullish()
  .transform((text) => text ?? undefined);
const notEmulated = z.never('is not emulated by zsandbox').optional();

const bodySchema = z.object({
  cmd: z.string().trim().min(1).max(MAX_COMMAND),
  async: yes,
  system: optionalText,
  'sol-key': optionalText,
  solKeyReg: yes,
  'unsol-key': notEmulated,
});

const errorForm: ErrorForm = (error) => {
  const known = error instanceof ConsoleError ? { status: 400, message: error.message } : toApiError(error);
  const reasonCode = REASONS[error instanceof ConsoleError ? error.reason : 'badBody'];
  if (!known || known.status >= 500) return undefined;
  return { status: known.status, body: { 'return-code': 1, 'reason-code': reasonCode, reason: known.message } };
};

function consoleName(name: string): string {
  if (name.length < 2 || !isName(fold(name))) {
    throw new ConsoleError(
      'badName',
      'A console name has 2 to 8 letters, digits, #, $ or @, and does not start with a digit.',
    );
  }
  return fold(name);
}

async function readBody(
  caller: HostSession,
  req: Request,
): Promise<z.output<typeof bodySchema> & { host: HostSession }> {
  const { data, error } = bodySchema.safeParse((await readJsonBody(req, caller.config.limits)) ?? {});
  if (error) throw new ConsoleError('badBody', `In the request body, ${describeIssue(error.issues[0]!)}.`);
  const host = onSystem(caller, data.system);
  if (!host) throw new ConsoleError('badSystem', 'The system you specified is not in the sysplex.');
  return { ...data, host };
}

const badKeyword = (why: string): Error => new ConsoleError('badKeyword', `The sol-key cannot be used: ${why}.`);

const issue: Route = async (caller, req) => {
  const name = consoleName(req.params.name!);
  const { host, cmd, async, solKeyReg, 'sol-key': keyword } = await readBody(caller, req);
  const detect = keyword === undefined ? undefined : detectorOf(keyword, solKeyReg ? 'java' : 'fixed', badKeyword);
  const lines = await runConsoleCommand(host, cmd);
  const text = lines.map((line) => ` ${line}`).join('\r');
  const key = newResponseKey();
  const uri = `${CONSOLES}/${encodeURIComponent(req.params.name!)}/solmsgs/${key}`;
  const origin = `${req.get('x-forwarded-proto') ?? req.protocol}://${req.get('host')}`;
  const links = { 'cmd-response-key': key, 'cmd-response-url': origin + uri, 'cmd-response-uri': uri };
  if (!async) return { ...links, 'cmd-response': text, 'sol-key-detected': await detect?.(lines) };
  await keepResponse(host, name, key, text);
  return links;
};

const collect: Route = async (host, { params }) => ({
  'cmd-response': await takeResponse(host, consoleName(params.name!), params.key!),
});

/** The operator console. */
export function consoleRoutes(router: Router, { platform }: TsoContext): void {
  const handle = jsonHandlers(platform, errorForm);
  router.put(`${CONSOLES}/:name`, handle(issue));
  router.get(`${CONSOLES}/:name/solmsgs/:key`, handle(collect));
}
