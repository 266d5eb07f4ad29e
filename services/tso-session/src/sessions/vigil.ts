import { CLOCK_TOPIC } from '@zsandbox/host/clock';
import { isSuperseded, SUPERSEDED_TOPIC, type HostSession } from '@zsandbox/host/mainframe';
import { isAlive, refOf, topicOf, type AddressSpace, type Pending } from '@zsandbox/host/tso';
import type { Deadline } from '@zsandbox/platform/records';

/** What a replica holds is renewed this often, and lapses after LAPSE_MS of real time if the replica has died. */
export const HEARTBEAT_MS = 2000;
const LAPSE_MS = 10_000;

/** A notification can be lost, so no nap is longer than this. */
const LONGEST_NAP_MS = 1000;

export const lapse = (): number => Date.now() + LAPSE_MS;

export function untilResumed(pending: Pending | undefined, now: number): number {
  return pending?.kind === 'wait' ? pending.until - now : Infinity;
}

export interface VigilOptions {
  /** The address space's new deadline at each heartbeat. Without it, the address space is only watched. */
  renewal?: () => Deadline;
  signal: AbortSignal;
}

/** Watches over an address space while a request waits on it. */
export class Vigil {
  private notified = false;
  private endNap: (() => void) | undefined;
  private renewedAt = Date.now();
  private readonly unwatchers: (() => void)[];

  constructor(
    private readonly host: HostSession,
    private readonly space: AddressSpace,
    private readonly options: VigilOptions,
  ) {
    this.unwatchers = [topicOf(space), CLOCK_TOPIC, SUPERSEDED_TOPIC].map((topic) =>
      host.signals.watch(topic, this.wake),
    );
    options.signal.addEventListener('abort', this.wake);
  }

  readonly wake = (): void => {
    this.notified = true;
    this.endNap?.();
  };

  /** Waits at most `ms` for anything to happen, and says whether the address space is still alive. An abort throws. */
  async nap(ms: number): Promise<boolean> {
    if (!this.notified) {
      const timer = setTimeout(this.wake, Math.min(ms, LONGEST_NAP_MS, this.heartbeatMs));
      await new Promise<void>((resolve) => (this.endNap = resolve));
      clearTimeout(timer);
    }
    this.notified = false;
    this.options.signal.throwIfAborted();
    return this.check();
  }

  close(): void {
    this.unwatchers.forEach((unwatch) => unwatch());
    this.options.signal.removeEventListener('abort', this.wake);
  }

  /** A very short idle time needs a faster heartbeat. */
  private get heartbeatMs(): number {
    return Math.min(HEARTBEAT_MS, (this.host.config.tso.idleSeconds * 1000) / 4);
  }

  private async check(): Promise<boolean> {
    const { host, space, options } = this;
    const [now, superseded] = await Promise.all([host.clock.refresh(), isSuperseded(host)]);
    if (superseded) return false;
    if (!options.renewal || Date.now() - this.renewedAt < this.heartbeatMs) return isAlive(host, refOf(space));
    this.renewedAt = Date.now();
    return (await host.leases.renew(space, { until: options.renewal() }, now)) !== undefined;
  }
}
