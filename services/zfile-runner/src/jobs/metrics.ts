import { Gauge } from 'prom-client';
import { openSystemSession } from '@zsandbox/host/mainframe';
import { JOB_STATUSES, JobStore } from '@zsandbox/host/zfile';
import { UnavailableError } from '@zsandbox/platform/errors';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Runner } from './runner';

/** While its source is away a gauge has no samples, and the other metrics are still served. */
function registerGauge(
  { metrics }: Platform,
  { name, help, label }: { name: string; help: string; label: string },
  measure: () => Promise<Iterable<[string, number]>>,
): void {
  new Gauge({
    name,
    help,
    labelNames: [label],
    registers: [metrics],
    async collect() {
      const samples = await measure().catch((error: unknown) => {
        if (error instanceof UnavailableError) return [];
        throw error;
      });
      this.reset();
      for (const [value, count] of samples) this.set({ [label]: value }, count);
    },
  });
}

async function countJobs(platform: Platform): Promise<Map<string, number>> {
  const counts = new Map<string, number>(JOB_STATUSES.map((status) => [status, 0]));
  const system = await openSystemSession(platform);
  for await (const page of system ? new JobStore(system).pages() : []) {
    for (const { status } of page) counts.set(status, (counts.get(status) ?? 0) + 1);
  }
  return counts;
}

export function registerJobMetrics({ platform, queue }: Runner): void {
  const depth = {
    name: 'zsandbox_zfile_queue_depth',
    help: 'Messages that no worker has taken, and dead letters.',
    label: 'queue',
  };
  registerGauge(platform, depth, async () => Object.entries(await queue.depth()));
  const jobs = { name: 'zsandbox_zfile_jobs', help: 'ZFILE jobs in the store, by status.', label: 'status' };
  registerGauge(platform, jobs, () => countJobs(platform));
}
