import { openSystemSession } from '@zsandbox/host/mainframe';
import { TSO_ERRORS, type TsoErrorName } from '@zsandbox/host/messages';
import { listAddressSpaces } from '@zsandbox/host/tso';
import type { Config } from '@zsandbox/platform/config';
import { UnavailableError } from '@zsandbox/platform/errors';
import type { Platform } from '@zsandbox/platform/runtime';
import { Counter, Gauge } from 'prom-client';

export function limitsOf({ tso }: Config): Record<string, number> {
  const { maxStateless, maxStateful, maxSessPerUser, maxSessions } = tso;
  return { maxStateless, maxStateful, maxSessPerUser, maxSessions };
}

async function countSessions(platform: Platform, gauge: Gauge): Promise<void> {
  try {
    const host = await openSystemSession(platform);
    const spaces = host ? await listAddressSpaces(host) : [];
    gauge.reset();
    for (const { value } of spaces) gauge.inc({ system: value.system, userid: value.userid, kind: value.kind });
  } catch (error) {
    // The other metrics matter most while the store is away.
    if (!(error instanceof UnavailableError)) throw error;
    gauge.reset();
  }
}

export class TsoMetrics {
  private readonly refusals: Counter;

  constructor(platform: Platform) {
    const registers = [platform.metrics];
    new Gauge({
      name: 'zsandbox_tso_sessions',
      help: 'Live TSO/E address spaces. They are read from the store, so every replica reports the same.',
      labelNames: ['system', 'userid', 'kind'],
      registers,
      collect(): Promise<void> {
        return countSessions(platform, this);
      },
    });
    const limits = new Gauge({
      name: 'zsandbox_tso_session_limit',
      help: 'The quotas on TSO/E address spaces, by the name of their setting.',
      labelNames: ['setting'],
      registers,
    });
    for (const [setting, limit] of Object.entries(limitsOf(platform.config))) limits.set({ setting }, limit);
    this.refusals = new Counter({
      name: 'zsandbox_tso_refusals_total',
      help: 'TSO/E requests that this replica refused, by the reason code of the command API.',
      labelNames: ['reason'],
      registers,
    });
  }

  refused(row: TsoErrorName): void {
    this.refusals.inc({ reason: TSO_ERRORS[row].reasonCode });
  }
}
