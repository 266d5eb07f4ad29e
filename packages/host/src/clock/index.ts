import type { ClockState, Platform } from '@zsandbox/platform/runtime';

export const CLOCK_KEY = 'control/clock';
export const REAL_TIME: ClockState = { offsetMs: 0 };

/** Notified whenever the clock is moved, frozen or resumed. */
export const CLOCK_TOPIC = 'clock';

type ClockStore = Pick<Platform, 'records' | 'signals'>;

/** The sandbox's time, the same on every replica. It starts from the state that the request came with. */
export class Clock {
  constructor(
    private readonly platform: ClockStore,
    public state: ClockState,
  ) {}

  /** Milliseconds since 1970. */
  now(): number {
    return this.state.frozenAt ?? Date.now() + this.state.offsetMs;
  }

  /** For work that lasts: picks up any move of the clock since the request began, and gives the time. */
  async refresh(): Promise<number> {
    this.state = (await this.platform.records.get<ClockState>(CLOCK_KEY)) ?? REAL_TIME;
    return this.now();
  }

  /** Waits until the sandbox clock shows `time`, which moving the clock brings closer. An abort throws. */
  async sleepUntil(time: number, signal?: AbortSignal): Promise<void> {
    while (this.now() < time) {
      const timeoutMs = this.state.frozenAt === undefined ? time - this.now() : Infinity;
      const before = JSON.stringify(this.state);
      const moved = async (): Promise<true | undefined> => (
        await this.refresh(),
        JSON.stringify(this.state) !== before || undefined
      );
      await this.platform.signals.until([CLOCK_TOPIC], moved, { timeoutMs, signal });
    }
  }

  advance(ms: number): Promise<void> {
    return this.change(({ offsetMs, frozenAt }) =>
      frozenAt === undefined ? { offsetMs: offsetMs + ms } : { offsetMs, frozenAt: frozenAt + ms },
    );
  }

  freeze(): Promise<void> {
    return this.change(({ offsetMs, frozenAt }) => ({ offsetMs, frozenAt: frozenAt ?? Date.now() + offsetMs }));
  }

  /** Runs on from the time it stood at. */
  resume(): Promise<void> {
    return this.change(({ offsetMs, frozenAt }) => ({
      offsetMs: frozenAt === undefined ? offsetMs : frozenAt - Date.now(),
    }));
  }

  private async change(next: (state: ClockState) => ClockState): Promise<void> {
    this.state = await this.platform.records.transact(async (tx) => {
      const state = next((await tx.get<ClockState>(CLOCK_KEY)) ?? REAL_TIME);
      tx.put(CLOCK_KEY, state);
      return state;
    });
    this.platform.signals.notify(CLOCK_TOPIC);
  }
}
