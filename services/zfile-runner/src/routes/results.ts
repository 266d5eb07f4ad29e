import type { Request, Response } from 'express';
import { describeChanges, type Job, type JobStore } from '@zsandbox/host/zfile';
import { sendJson } from '@zsandbox/platform/http';
import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import { renderDisplay } from '../console/display';
import type { Outcome } from '../interpreter/command-line';

/** 128 and the number of SIGTERM. */
const EXIT_CANCELLED = 143;

export interface Result {
  exitCode: number;
  stdout: string;
  stderr: string;
  display: string[];
}

export function toResult(command: string, { exitCode, ...bytes }: Outcome, time: number): Result {
  const text = { stdout: fromEbcdic(bytes.stdout), stderr: fromEbcdic(bytes.stderr) };
  return { exitCode, ...text, display: renderDisplay(command, text, time) };
}

/** What a console shows for a finished job, also for one that never reached its end. */
export async function resultOfJob(jobs: JobStore, job: Job): Promise<Result> {
  const { contents, clock } = jobs.host;
  const time = job.finishedAt ?? clock.now();
  const stored = await jobs.result(job.id);
  if (stored) {
    const [stdout, stderr] = await Promise.all([contents.readAll(stored.stdout), contents.readAll(stored.stderr)]);
    return toResult(job.command, { exitCode: stored.exitCode, stdout, stderr }, time);
  }
  const stderr = toEbcdic(`ZFILE: job ${job.id}: ${job.error ?? `The job was cancelled. ${describeChanges(job)}`}\n`);
  const exitCode = job.status === 'cancelled' ? EXIT_CANCELLED : 1;
  return toResult(job.command, { exitCode, stdout: Buffer.alloc(0), stderr }, time);
}

export function wantsDisplay(req: Request): boolean {
  return req.accepts('json', 'text') === 'text';
}

export function sendResult(req: Request, res: Response, result: Result): void {
  if (!wantsDisplay(req)) return sendJson(res, 200, result);
  res.setHeader('Content-Type', 'text/plain; charset=UTF-8');
  res.setHeader('X-Sandbox-Exit-Code', result.exitCode);
  res.end(`${result.display.join('\n')}\n`);
}
