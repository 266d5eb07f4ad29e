import type { Request, RequestHandler, Response } from 'express';
import * as z from 'zod';
import { openSession } from '@zsandbox/host/mainframe';
import { TooManyJobs, type Job } from '@zsandbox/host/zfile';
import { ApiError, callerOf, hangUpSignal, parseBody, sendJson } from '@zsandbox/platform/http';
import { toEbcdic } from '@zsandbox/shared/codepages';
import { withPlainDashes } from '@zsandbox/shared/shell';
import { Execution } from '../jobs/execution';
import type { Runner } from '../jobs/runner';
import { submitJob } from '../jobs/submission';
import { readSettings } from '../state/settings';
import { loadUserShell } from '../state/user-shell';
import { sendResult, type Result } from './results';
import { awaitJob, runDirectly } from './waiting';

const bodySchema = z.strictObject({
  command: z.string().regex(/\S/, 'must not be empty'),
  stdin: z.string().default(''),
  async: z.boolean().default(false),
  /** Seconds. */
  maxWaitTime: z.number().min(0).default(30),
});

/** POST /zfile/v1/commands */
export function commandsRoute(runner: Runner): RequestHandler {
  return async (req, res) => {
    const host = openSession(runner.platform, callerOf(req));
    const body = await parseBody(req, host.config.limits, bodySchema);
    const [start, settings] = await Promise.all([loadUserShell(host), readSettings(host)]);
    const request = { command: body.command.replace(/\r?\n$/, ''), stdin: toEbcdic(body.stdin), start };
    warnOfSubstitutes(res, withPlainDashes(body.command) + body.stdin);

    const waitMs = Math.min(body.maxWaitTime, host.config.limits.jobSeconds) * 1000;
    const execution = new Execution(runner.installation, host, request, settings);
    const { line } = execution;
    if (line.tooLong || !(body.async || (await line.isLarge()))) {
      return answer(req, res, await runDirectly(runner, execution, waitMs, hangUpSignal(res)));
    }
    const job = await submitJob(runner.queue, host, request).catch((error: unknown) => {
      throw error instanceof TooManyJobs ? new ApiError(429, 'too-many-jobs', error.message) : error;
    });
    await answer(req, res, body.async ? job : await awaitJob(host, job, waitMs, hangUpSignal(res)));
  };
}

async function answer(req: Request, res: Response, ending: Result | Job): Promise<void> {
  if ('exitCode' in ending) return sendResult(req, res, ending);
  res.setHeader('Location', `/zfile/v1/jobs/${ending.id}`);
  sendJson(res, 202, { id: ending.id, status: ending.status });
}

function warnOfSubstitutes(res: Response, text: string): void {
  const count = text.match(/[\u0100-\u{10ffff}]/gu)?.length;
  if (count) res.setHeader('X-Sandbox-Warning', `Characters that IBM-1047 lacks, each written as SUB (0x3F): ${count}`);
}
