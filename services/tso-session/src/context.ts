import type { Platform } from '@zsandbox/platform/runtime';
import type { Interpreter } from './interpreter/interpreter';
import type { TsoMetrics } from './metrics';
import type { Runner } from './sessions/runner';

/** What the route groups share. */
export interface TsoContext {
  platform: Platform;
  interpreter: Interpreter;
  runner: Runner;
  metrics: TsoMetrics;
}
