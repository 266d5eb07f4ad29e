import type { Request, Router } from 'express';
import { openSession } from '@zsandbox/host/mainframe';
import { isFinished, JobStore, type Job } from '@zsandbox/host/zfile';
import { ApiError, callerOf, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { resultOfJob, sendResult } from './results';

async function summaryOf(jobs: JobStore, { id, user, command, status, submittedAt, error }: Job): Promise<object> {
  const progress = status === 'running' ? (await jobs.heartbeat(id))?.progress : undefined;
  return {
    id,
    userid: user.userid,
    command,
    status,
    submittedAt: new Date(submittedAt).toISOString(),
    progress,
    error,
  };
}

/** Someone else's job looks the same as none. */
function found(job: Job | undefined): Job {
  if (!job) throw new ApiError(404, 'not-found', 'You have no job with this id.');
  return job;
}

export function addJobRoutes(router: Router, platform: Platform): void {
  const jobsOf = (req: Request): JobStore => new JobStore(openSession(platform, callerOf(req)));

  router.get('/zfile/v1/jobs', async (req, res) => {
    const jobs = jobsOf(req);
    sendJson(res, 200, { jobs: await Promise.all((await jobs.newest()).map((job) => summaryOf(jobs, job))) });
  });

  router.get('/zfile/v1/jobs/:id', async (req, res) => {
    const jobs = jobsOf(req);
    const job = found(await jobs.get(req.params.id));
    const fields = { ...(await summaryOf(jobs, job)), changes: job.changes };
    if (isFinished(job)) await sendResult(req, res, await resultOfJob(jobs, job), fields);
    else sendJson(res, 200, fields);
  });

  router.delete('/zfile/v1/jobs/:id', async (req, res) => {
    const { id, status } = found(await jobsOf(req).cancel(req.params.id));
    sendJson(res, 200, { id, status });
  });
}
