import { randomUUID } from 'node:crypto';
import type { HostSession } from '@zsandbox/host/mainframe';
import { JobStore, withChange, type Job, type JobResult } from '@zsandbox/host/zfile';
import type { Transaction } from '@zsandbox/platform/records';
import { CommandLine, type Outcome, type Request } from '../interpreter/command-line';
import type { Installation } from '../interpreter/shell';
import type { Settings } from '../state/settings';
import { newJob, saveInput } from './submission';

/** The job was cancelled, failed, or given to another worker, so this run has nothing more to say. */
export class Superseded extends Error {}

/**
 * A command line whose changes are accounted for. Once it is a job, each of its commits checks that this run still
 * owns the job and records the change, and the last also stores the result.
 */
export class Execution {
  readonly line: CommandLine;
  readonly jobs: JobStore;
  private readonly began = performance.now();
  private readonly startedAt: number;
  private readonly runId: string;
  private jobId: Promise<string> | undefined;
  /** Those made before it became a job. */
  private changes: string[] = [];
  private finalResult: JobResult | undefined;

  constructor(
    installation: Installation,
    readonly host: HostSession,
    readonly request: Request,
    settings: Settings,
    claimed?: Job,
  ) {
    const watched: HostSession = { ...host, onChange: (tx, change) => this.record(tx, change) };
    this.line = new CommandLine(installation, watched, request, settings);
    this.jobs = new JobStore(host);
    this.startedAt = host.clock.now();
    this.runId = claimed?.runId ?? randomUUID();
    this.jobId = claimed && Promise.resolve(claimed.id);
  }

  /** By the sandbox clock or the real one, whichever has moved more: a frozen clock must not let a job run for ever. */
  get elapsedMs(): number {
    return Math.max(this.host.clock.now() - this.startedAt, performance.now() - this.began);
  }

  run(): Promise<Outcome> {
    return this.line.run(async (outcome) => {
      if (this.jobId) this.finalResult = await this.save(outcome);
    });
  }

  /** Makes a job of a command that was started directly and is taking long. */
  async becomeJob(): Promise<Job> {
    const input = await saveInput(this.host, this.request);
    const { runId, changes, startedAt: submittedAt } = this;
    const job: Job = {
      ...newJob(this.host, this.request.command),
      status: 'running',
      attempts: 1,
      runId,
      changes,
      submittedAt,
    };
    await (this.jobId = this.jobs.add(job, input).then(() => job.id));
    return job;
  }

  /** Undefined once this run is superseded. */
  async ownJob(tx: Transaction): Promise<Job | undefined> {
    const job = this.jobId && (await this.jobs.read(tx, await this.jobId));
    return job?.runId === this.runId ? job : undefined;
  }

  async save({ exitCode, stdout, stderr }: Outcome): Promise<JobResult> {
    const { contents } = this.host;
    return { exitCode, stdout: await contents.save(stdout), stderr: await contents.save(stderr) };
  }

  private async record(tx: Transaction, change: string): Promise<void> {
    this.line.pacer.signal.throwIfAborted();
    if (!this.jobId) {
      this.changes = withChange(this.changes, change);
      return;
    }
    const job = await this.ownJob(tx);
    if (!job) throw new Superseded();
    const changes = withChange(job.changes, change);
    if (this.finalResult) this.jobs.complete(tx, { ...job, changes }, this.finalResult);
    else if (changes !== job.changes) this.jobs.write(tx, { ...job, changes });
  }
}
