import { lookup } from 'node:dns/promises';
import http from 'node:http';

const RESOLVE_EVERY_MS = 2000;
/** How long a replica that refused a connection is tried last. */
const SHUN_MS = 1000;
const PROBE_TIMEOUT_MS = 2000;

export interface Replica {
  host: string;
  port: number;
}

const nameOf = ({ host, port }: Replica): string => `${host}:${port}`;

/** A replica that is paused or stuck still accepts connections, so only the lack of an answer shows it. */
function hangs(replica: Replica): Promise<boolean> {
  const signal = AbortSignal.timeout(PROBE_TIMEOUT_MS);
  return new Promise((resolve) => {
    http
      .get({ ...replica, path: '/healthz', agent: false, signal }, (answer) => (answer.destroy(), resolve(false)))
      .on('error', () => resolve(signal.aborted));
  });
}

/** The replicas of one service. A host name stands for all its addresses, which is how Compose shows a scaled service. */
export class Replicas {
  private known: Replica[] = [];
  private resolvedAt = -Infinity;
  private resolving: Promise<void> | undefined;
  private turn = 0;
  private readonly shunnedUntil = new Map<string, number>();
  /** Those that did not answer the last probe. They too are tried last. */
  private hanging = new Set<string>();
  private probing = false;

  constructor(private readonly urls: URL[]) {}

  /** All of them in the order to try, which starts one further each time. */
  async inTurn(): Promise<Replica[]> {
    if (Date.now() - this.resolvedAt > RESOLVE_EVERY_MS) this.resolving ??= this.resolve();
    if (this.known.length === 0) await this.resolving;
    const first = this.turn++ % (this.known.length || 1);
    const rotated = [...this.known.slice(first), ...this.known.slice(0, first)];
    if (this.shunnedUntil.size + this.hanging.size === 0) return rotated;
    for (const [name, until] of this.shunnedUntil) if (until < Date.now()) this.shunnedUntil.delete(name);
    const rank = (name: string): number => (this.hanging.has(name) ? 2 : Number(this.shunnedUntil.has(name)));
    return rotated.sort((a, b) => rank(nameOf(a)) - rank(nameOf(b)));
  }

  shun(replica: Replica): void {
    this.shunnedUntil.set(nameOf(replica), Date.now() + SHUN_MS);
  }

  private async resolve(): Promise<void> {
    const found = this.urls.map(async ({ hostname, port }) => {
      const addresses = await lookup(hostname.replace(/^\[|\]$/g, ''), { all: true }).catch(() => []);
      return addresses.map(({ address }) => ({ host: address, port: Number(port || 80) }));
    });
    this.known = (await Promise.all(found)).flat();
    this.resolvedAt = Date.now();
    this.resolving = undefined;
    if (this.known.length > 1 && !this.probing) void this.probe(this.known);
  }

  private async probe(replicas: Replica[]): Promise<void> {
    this.probing = true;
    const verdicts = await Promise.all(replicas.map(hangs));
    this.hanging = new Set(replicas.filter((_, index) => verdicts[index]).map(nameOf));
    this.probing = false;
  }
}
