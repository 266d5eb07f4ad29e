import { setTimeout as sleep } from 'node:timers/promises';
import { ClientError, type Client } from '../client';

/** A command that takes longer than this is followed as a job, which can show progress and be cancelled. */
const WAIT_SECONDS = 1;
const POLL_MS = 200;
const MIB = 1024 * 1024;

interface Result {
  exitCode: number;
  stdout: string;
  stderr: string;
  display: string[];
}

interface UnfinishedJob {
  id: string;
  status: string;
  progress?: { bytesRead: number; bytesWritten: number };
}

export interface IssueOptions {
  raw?: boolean;
  queue?: boolean;
  stdin?: string;
  /** Aborting it cancels the command. */
  signal: AbortSignal;
}

function describe({ id, status, progress }: UnfinishedJob): string {
  const mib = (bytes: number): string => `${(bytes / MIB).toFixed(1)} MiB`;
  const amounts = progress ? `, ${mib(progress.bytesRead)} read, ${mib(progress.bytesWritten)} written` : '';
  return `Job ${id} ${status}${amounts}`;
}

/** A terminal gets one line that is kept up to date. A log gets a line for each status. */
function showProgress(job: UnfinishedJob, previous: UnfinishedJob | undefined): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${describe(job)} (Ctrl-C cancels)`);
  else if (job.status !== previous?.status) console.error(describe(job));
}

async function follow(client: Client, accepted: UnfinishedJob, signal: AbortSignal): Promise<Result> {
  const path = `/zfile/v1/jobs/${accepted.id}`;
  let previous: UnfinishedJob | undefined;
  let job: UnfinishedJob | Result = accepted;
  try {
    while (!('exitCode' in job)) {
      showProgress(job, previous);
      previous = job;
      await (signal.aborted ? client.call('DELETE', path) : sleep(POLL_MS));
      job = await client.call<UnfinishedJob | Result>('GET', path);
    }
    return job;
  } catch (error) {
    throw error instanceof ClientError ? new ClientError(`Lost sight of job ${accepted.id}. ${error.message}`) : error;
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

/** Runs one command to its end and prints the answer. Gives its exit code. */
export async function issue(
  client: Client,
  command: string,
  { raw, queue, stdin, signal }: IssueOptions,
): Promise<number> {
  const body = { command, stdin, async: queue, maxWaitTime: WAIT_SECONDS };
  const answer = await client.call<Result | UnfinishedJob>('POST', '/zfile/v1/commands', body);
  const result = 'exitCode' in answer ? answer : await follow(client, answer, signal);
  process.stdout.write(raw ? result.stdout : `${result.display.join('\n')}\n`);
  if (raw) process.stderr.write(result.stderr);
  return result.exitCode;
}
