import type { Queue } from '@zsandbox/platform/queue';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Installation } from '../interpreter/shell';
import type { Supervisor } from './supervisor';

/** The parts of the service that both the routes and the worker need. */
export interface Runner {
  platform: Platform;
  queue: Queue;
  installation: Installation;
  supervisor: Supervisor;
}
