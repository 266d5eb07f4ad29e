import type { Kind } from './plan';
import type { Limits, Session } from './target';

const TICK_MS = 100;
/** No request takes longer, so older ticks can get no more sessions. */
const KEPT_MS = 5 * 60_000;

type Holder = Pick<Session, 'userid' | 'kind' | 'system'>;

/** For each quota, the most sessions in any one of its pools: a user's, or a system's. */
export type Peaks = Limits;

export const noPeaks = (): Peaks => ({ maxStateless: 0, maxStateful: 0, maxSessPerUser: 0, maxSessions: 0 });
export const QUOTAS = Object.keys(noPeaks()) as (keyof Limits)[];

export function raise(peaks: Peaks, seen: Peaks): void {
  for (const quota of QUOTAS) peaks[quota] = Math.max(peaks[quota], seen[quota]);
}

/** The sessions that were open at one instant. */
class Census {
  readonly peaks = noPeaks();
  private readonly counts = new Map<string, number>();

  add({ userid, kind, system = '' }: Holder): void {
    this.count(kind === 'stateless' ? 'maxStateless' : 'maxStateful', userid);
    this.count('maxSessPerUser', `${system}/${userid}`);
    this.count('maxSessions', system);
  }

  private count(quota: keyof Limits, pool: string): void {
    const count = (this.counts.get(`${quota}/${pool}`) ?? 0) + 1;
    this.counts.set(`${quota}/${pool}`, count);
    this.peaks[quota] = Math.max(this.peaks[quota], count);
  }
}

export function peaksAmong(sessions: Holder[]): Peaks {
  const census = new Census();
  sessions.forEach((session) => census.add(session));
  return census.peaks;
}

/** The peaks that the clients can prove by themselves, which a sandbox that miscounts cannot hide. */
export class Witness {
  readonly peaks = noPeaks();
  private readonly ticks = new Map<number, Census>();

  /** The session was certainly open between these two readings of `performance.now()`. */
  held(userid: string, kind: Kind, from: number, to: number): void {
    for (let tick = Math.ceil(from / TICK_MS); tick * TICK_MS < to; tick++) {
      const census = this.ticks.get(tick) ?? new Census();
      this.ticks.set(tick, census);
      census.add({ userid, kind });
      raise(this.peaks, census.peaks);
    }
    for (const tick of this.ticks.keys()) {
      if (tick * TICK_MS > to - KEPT_MS) break;
      this.ticks.delete(tick);
    }
  }
}
