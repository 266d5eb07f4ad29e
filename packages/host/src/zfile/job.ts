import { randomBytes } from 'node:crypto';
import type { Content } from '@zsandbox/platform/content';
import type { Identity } from '@zsandbox/platform/runtime';
import type { StartState } from './shell';

export const JOB_STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;

const MAX_CHANGES_KEPT = 20;
const MORE_CHANGES = 'and more';

/** Times are on the sandbox clock. */
export interface Job {
  id: string;
  user: Identity;
  system: string;
  command: string;
  status: (typeof JOB_STATUSES)[number];
  submittedAt: number;
  finishedAt?: number;
  /** How often a worker has started it. */
  attempts: number;
  /** Names the run that may commit for it. Any other run's commits are refused. */
  runId?: string;
  /** What it has changed, written in the same commit as each change. */
  changes: string[];
  /** Why it failed. */
  error?: string;
}

/** Kept apart from the job, which is read at every commit. */
export interface JobInput {
  stdin: Content;
  start: StartState;
}

export interface JobResult {
  exitCode: number;
  stdout: Content;
  stderr: Content;
}

/** Counts the bytes of files only, not of pipes. */
export interface Progress {
  bytesRead: number;
  bytesWritten: number;
}

/** A running job's sign of life. */
export interface Heartbeat {
  /** Real time. It only decides when to take a job over; `runId` is what makes that safe. */
  at: number;
  progress: Progress;
}

let lastIdTime = 0;

/** Ids sort in the order of submission. */
export function newJobId(): string {
  lastIdTime = Math.max(lastIdTime + 1, Date.now());
  return lastIdTime.toString(36) + randomBytes(3).toString('hex');
}

export function isFinished({ status }: Job): boolean {
  return status !== 'queued' && status !== 'running';
}

/** Gives the same array when there is nothing to add. */
export function withChange(changes: string[], change: string): string[] {
  if (changes.includes(change) || changes.length > MAX_CHANGES_KEPT) return changes;
  return [...changes, changes.length < MAX_CHANGES_KEPT ? change : MORE_CHANGES];
}

export function describeChanges({ changes }: Job): string {
  return changes.length === 0 ? 'It had changed nothing.' : `What it had done: ${changes.join(', ')}.`;
}
