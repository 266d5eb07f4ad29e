import type { Request, RequestHandler, Response } from 'express';
import * as z from 'zod';
import { openSession, type HostSession } from '@zsandbox/host/mainframe';
import { isFinished, JobStore, jobTopic, TooManyJobs, type Job } from '@zsandbox/host/zfile';
import { ApiError, callerOf, hangUpSignal, parseBody, sendJson } from '@zsandbox/platform/http';
import { toEbcdic } from '@zsandbox/shared/codepages';
import { withPlainDashes } from '@zsandbox/shared/shell';
import { Halt } from '../interpreter/failures';
import { Execution } from '../jobs/execution';
import type { Runner } from '../jobs/runner';
import { submitJob } from '../jobs/submission';
import { readSettings } from '../state/settings';
import { loadUserShell } from '../state/user-shell';
import { resultOfJob, sendResult, type Result } from './results';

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
  if (count) res.setHeader('X-Sandbox-Warning', `Characters that IBM-1047 lacks, each read as SUB (0x3F): ${count}`);
}

/**
 * Gives the result, or the job that the command has become by outlasting the wait. So does one whose caller has gone:
 * as a job it shows in ps, can be cancelled, and counts towards the user's limit.
 */
async function runDirectly(
  { platform, supervisor }: Runner,
  execution: Execution,
  waitMs: number,
  hangUp: AbortSignal,
): Promise<Result | Job> {
  const outcome = supervisor.track(execution, execution.run());
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<'late'>((resolve) => {
    timer = setTimeout(resolve, hangUp.aborted ? 0 : waitMs, 'late');
    hangUp.addEventListener('abort', () => resolve('late'));
  });
  if ((await Promise.race([outcome, late]).finally(() => clearTimeout(timer))) === 'late') {
    try {
      const job = await execution.becomeJob();
      const report = (error: unknown): void => platform.log.warn({ err: error, job: job.id }, 'job broke off');
      supervisor.supervise(job.id, execution, outcome).catch(report);
      return job;
    } catch (error) {
      const refused = error instanceof TooManyJobs;
      execution.line.pacer.stop(
        refused ? new Halt(`stopped, because it cannot go on as a job. ${error.message}`) : error,
      );
    }
  }
  return { ...(await outcome), command: execution.request.command, time: execution.host.clock.now() };
}

async function awaitJob(
  host: HostSession,
  submitted: Job,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<Result | Job> {
  const jobs = new JobStore(host);
  let latest = submitted;
  const finished = async (): Promise<Job | undefined> => {
    latest = (await jobs.get(submitted.id)) ?? { ...latest, status: 'failed', error: 'The sandbox was reset.' };
    return isFinished(latest) ? latest : undefined;
  };
  const job = await host.signals.until([jobTopic(submitted.id)], finished, { timeoutMs, signal });
  return job ? resultOfJob(jobs, job) : latest;
}
