import { createRouter, type ServiceFactory } from '@zsandbox/platform/http';
import { commands } from './commands/registry';
import type { Installation } from './interpreter/shell';
import { startChores } from './jobs/chores';
import { registerJobMetrics } from './jobs/metrics';
import { submitJob } from './jobs/submission';
import { Supervisor } from './jobs/supervisor';
import { Worker } from './jobs/worker';
import { commandsRoute } from './routes/commands';
import { addJobRoutes } from './routes/jobs';
import { addSettingsRoutes } from './routes/settings';
import { loadSegments } from './segments/operator-segments';

export const createZfileRunner: ServiceFactory = async (platform) => {
  const segments = loadSegments(platform);
  const queue = await platform.openQueue('zfile-jobs');
  const installation: Installation = {
    commands,
    segments,
    scratchDir: platform.scratchDir,
    enqueue: async (host, command, start) =>
      (await submitJob(queue, host, { command, stdin: Buffer.alloc(0), start })).id,
  };
  const runner = { platform, queue, installation, supervisor: new Supervisor(platform) };

  const router = createRouter();
  router.post('/zfile/v1/commands', commandsRoute(runner));
  addJobRoutes(router, platform);
  addSettingsRoutes(router, platform);
  registerJobMetrics(runner);

  await new Worker(runner).start();
  const stopChores = startChores(runner);
  return {
    router,
    checks: { queue: () => queue.depth() },
    async stop() {
      await Promise.all([stopChores(), queue.close(), runner.supervisor.drain()]);
    },
  };
};
