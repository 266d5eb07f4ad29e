import * as z from 'zod';
import { JOB_STATUSES } from '@zsandbox/host/zfile';
import { SYSTEM_STATES } from '@zsandbox/platform/config';
import type { Operation } from './operation';

const NO_JOB = { 404: 'The caller has no such job.' };

const session = z.object({
  userid: z.string(),
  system: z.string(),
  asid: z.string(),
  kind: z.enum(['stateless', 'stateful']),
  servletKey: z.string().optional(),
  startedAt: z.iso.datetime(),
  secondsLeft: z.int().optional(),
});
const quotas = z.object({ maxStateless: z.int(), maxStateful: z.int(), maxSessPerUser: z.int(), maxSessions: z.int() });

const settings = z.strictObject({ state: z.enum(SYSTEM_STATES), gfs: z.boolean() });
const command = z.strictObject({
  command: z.string().min(1),
  stdin: z.string().default(''),
  async: z.boolean().default(false),
  maxWaitTime: z.number().min(0).default(30).describe('Seconds to wait before the command goes on as a job.'),
});
const result = z.object({ exitCode: z.int(), stdout: z.string(), stderr: z.string(), display: z.array(z.string()) });
const jobStatus = z.object({ id: z.string(), status: z.enum(JOB_STATUSES) });
const jobSummary = jobStatus.extend({
  userid: z.string(),
  command: z.string(),
  submittedAt: z.iso.datetime(),
  progress: z.object({ bytesRead: z.int(), bytesWritten: z.int() }).optional(),
  error: z.string().optional(),
});
const job = jobSummary.extend({ changes: z.array(z.string()), ...result.partial().shape });

/** The sandbox's own routes that tso-session and zfile-runner answer. */
export const SERVICE_OPERATIONS: Operation[] = [
  {
    id: 'listSessions',
    route: 'GET /sandbox/v1/tso/sessions',
    summary: 'List the TSO/E address spaces and their quotas',
    access: 'own',
    query: z.object({ userid: z.string().optional() }),
    answers: { 200: { description: 'Oldest first.', json: z.object({ limits: quotas, sessions: z.array(session) }) } },
  },
  {
    id: 'cancelSession',
    route: 'DELETE /sandbox/v1/tso/sessions/{asid}',
    summary: 'End an address space',
    access: 'own',
    answers: { 204: { description: 'Ended.' } },
    refusals: { 404: 'The caller has no such address space.' },
  },
  {
    id: 'readZfileSettings',
    route: 'GET /sandbox/v1/zfile/settings',
    summary: 'Read the z/TPF system state',
    access: 'anyone',
    answers: { 200: { description: 'The settings.', json: settings } },
  },
  {
    id: 'changeZfileSettings',
    route: 'PUT /sandbox/v1/zfile/settings',
    summary: 'Change the z/TPF system state',
    access: 'administrators',
    body: settings.partial(),
    answers: { 200: { description: 'The settings after the change.', json: settings } },
  },
  {
    id: 'runCommand',
    route: 'POST /zfile/v1/commands',
    summary: 'Run a ZFILE command',
    access: 'anyone',
    body: command,
    answers: {
      200: { description: 'It ended, well or not. As text, the display alone.', json: result, media: 'text/plain' },
      202: { description: 'It goes on as the job that Location names.', json: jobStatus },
    },
    refusals: { 429: 'The caller has too many unfinished jobs.' },
  },
  {
    id: 'listJobs',
    route: 'GET /zfile/v1/jobs',
    summary: 'List the ZFILE jobs',
    access: 'own',
    answers: { 200: { description: 'Newest first.', json: z.object({ jobs: z.array(jobSummary) }) } },
  },
  {
    id: 'readJob',
    route: 'GET /zfile/v1/jobs/{id}',
    summary: 'Read a job',
    access: 'own',
    answers: { 200: { description: 'With its result once it has finished.', json: job, media: 'text/plain' } },
    refusals: NO_JOB,
  },
  {
    id: 'cancelJob',
    route: 'DELETE /zfile/v1/jobs/{id}',
    summary: 'Cancel a job',
    access: 'own',
    answers: { 200: { description: 'The job. One that had finished stays as it was.', json: jobStatus } },
    refusals: NO_JOB,
  },
];
