import { LimitError } from '@zsandbox/platform/errors';
import type { Records, Transaction, TransactOptions } from '@zsandbox/platform/records';
import { commitChange, type HostSession } from '../mainframe';
import {
  describeChanges,
  isFinished,
  type Heartbeat,
  type Job,
  type JobInput,
  type JobResult,
  type Progress,
} from './job';

const MAX_JOBS_LISTED = 1000;
const JOBS = 'job/';
const UNFINISHED = 'unfinished/';

const jobKey = (id: string): string => JOBS + id;
const inputKey = (id: string): string => `input/${id}`;
const resultKey = (id: string): string => `result/${id}`;
const heartbeatKey = (id: string): string => `heartbeat/${id}`;
const unfinishedOf = (userid: string): string => `${UNFINISHED}${userid}/`;

/** Notified when the job finishes. */
export const jobTopic = (id: string): string => `zfile-job/${id}`;

export class TooManyJobs extends LimitError {}

/** The jobs of one generation, as the session's user may see them. Methods that take a transaction join its commit. */
export class JobStore {
  private readonly records: Records;

  constructor(readonly host: HostSession) {
    this.records = host.live.scope('zfile/jobs/');
  }

  transact<T>(work: (tx: Transaction) => Promise<T>, options?: TransactOptions): Promise<T> {
    return this.records.transact(work, options);
  }

  read(tx: Transaction, id: string): Promise<Job | undefined> {
    return tx.within(this.records).get<Job>(jobKey(id));
  }

  readHeartbeat(tx: Transaction, id: string): Promise<Heartbeat | undefined> {
    return tx.within(this.records).get<Heartbeat>(heartbeatKey(id));
  }

  write(tx: Transaction, job: Job): void {
    tx.within(this.records).put(jobKey(job.id), job);
  }

  writeHeartbeat(tx: Transaction, id: string, progress: Progress): void {
    tx.within(this.records).put<Heartbeat>(heartbeatKey(id), { at: Date.now(), progress });
  }

  complete(tx: Transaction, job: Job, result: JobResult): void {
    this.finish(tx, job, 'done');
    tx.within(this.records).put(resultKey(job.id), result);
  }

  fail(tx: Transaction, job: Job, reason: string): Job {
    return this.finish(tx, { ...job, error: `${reason} ${describeChanges(job)}` }, 'failed');
  }

  /** Counts as a change of the session, since a job that queued another must not do so twice. */
  add(job: Job, input: JobInput): Promise<void> {
    const { queuedJobsPerUser: limit } = this.host.config.limits;
    const unfinished = unfinishedOf(job.user.userid);
    return commitChange(this.host, this.records, `queued job ${job.id}`, async (tx) => {
      if (!(await tx.hasFewerThan(limit, unfinished))) throw new TooManyJobs('limits.queuedJobsPerUser', limit);
      this.write(tx, job);
      tx.put(inputKey(job.id), input);
      tx.put(unfinished + job.id, job.id);
      if (job.status === 'running') this.writeHeartbeat(tx, job.id, { bytesRead: 0, bytesWritten: 0 });
    });
  }

  /** Gives the job as it then is: one that has finished stays so. */
  async cancel(id: string): Promise<Job | undefined> {
    const job = await this.transact(async (tx) => {
      // Told first, unlike other changes: a job that cancels itself would afterwards be refused the commit.
      await this.host.onChange?.(tx, `cancelled job ${id}`);
      const current = this.visible(await this.read(tx, id));
      return current && !isFinished(current) ? this.finish(tx, current, 'cancelled') : current;
    });
    if (job) this.host.signals.notify(jobTopic(id));
    return job;
  }

  /** Takes back a job whose id nobody was given, unless a worker has it already. */
  withdraw(id: string): Promise<boolean> {
    return this.transact(async (tx) => {
      const job = await this.read(tx, id);
      if (job?.attempts !== 0) return false;
      this.finish(tx, job, 'cancelled');
      tx.delete(jobKey(id));
      return true;
    });
  }

  async get(id: string): Promise<Job | undefined> {
    return this.visible(await this.records.get<Job>(jobKey(id)));
  }

  input(id: string): Promise<JobInput | undefined> {
    return this.records.get(inputKey(id));
  }

  result(id: string): Promise<JobResult | undefined> {
    return this.records.get(resultKey(id));
  }

  heartbeat(id: string): Promise<Heartbeat | undefined> {
    return this.records.get(heartbeatKey(id));
  }

  /** Oldest first. */
  async *pages(): AsyncGenerator<Job[]> {
    for await (const page of this.records.pages<Job>(JOBS))
      yield page.flatMap(({ value }) => this.visible(value) ?? []);
  }

  async newest(): Promise<Job[]> {
    let jobs: Job[] = [];
    for await (const page of this.pages()) jobs = [...jobs, ...page].slice(-MAX_JOBS_LISTED);
    return jobs.reverse();
  }

  /** Oldest first. */
  async unfinished(): Promise<Job[]> {
    const { userid, admin } = this.host.user;
    const entries = await this.records.all<string>(admin ? UNFINISHED : unfinishedOf(userid));
    const keys = entries.map(({ value }) => jobKey(value)).sort();
    const jobs = keys.length === 0 ? [] : await this.records.getMany<Job>(keys);
    return jobs.flatMap((job) => (job && !isFinished(job) ? [job] : []));
  }

  /** Forgets the jobs that finished before that time. */
  async sweep(finishedBefore: number): Promise<void> {
    for await (const page of this.pages()) {
      const spent = page.filter(({ finishedAt = Infinity }) => finishedAt < finishedBefore);
      const keys = spent.flatMap(({ id }) => [jobKey(id), resultKey(id)]);
      await this.records.transact((tx) => keys.forEach((key) => tx.delete(key)));
    }
  }

  private finish(tx: Transaction, job: Job, status: 'done' | 'failed' | 'cancelled'): Job {
    const finished = { ...job, status, runId: undefined, finishedAt: this.host.clock.now() };
    this.write(tx, finished);
    for (const key of [unfinishedOf(job.user.userid) + job.id, inputKey(job.id), heartbeatKey(job.id)]) {
      tx.within(this.records).delete(key);
    }
    return finished;
  }

  private visible(job: Job | undefined): Job | undefined {
    const { uid, admin } = this.host.user;
    return admin || job?.user.uid === uid ? job : undefined;
  }
}
