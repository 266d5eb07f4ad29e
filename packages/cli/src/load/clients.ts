import { setTimeout as sleep } from 'node:timers/promises';
import type { Witness } from './occupancy';
import type { Kind } from './plan';
import type { Operation, Tally } from './tally';
import type { LoadUser } from './target';

const COMMAND = '/zosmf/tsoApp/v1/tso';
const PATIENCE_SECONDS = 60;
const BACKOFF_MS = 500;
const END_ATTEMPTS = 3;
/** Allows for the sandbox's clock counting whole milliseconds, and on another machine. */
const CLOCK_SLACK_MS = 10;

export interface Surroundings {
  holdSeconds: number;
  tally: Tally;
  witness: Witness;
  /** The keys of sessions that no request to end them got through to. The sandbox is right to keep those. */
  unended: Set<string>;
  /** Aborts when no more sessions are to be started. */
  stop: AbortSignal;
}

interface Body {
  servletKey?: string;
  reasonCode?: number;
  reason?: string;
}

interface Success {
  body: Body;
  sentAt: number;
  answeredAt: number;
}

const HUNG_UP = 'no answer before the interrupted run ended';
const TIMED_OUT = `no answer within ${PATIENCE_SECONDS} s`;

function causeOf(error: unknown): string {
  const [code] = /\bE[A-Z]{4,}\b/.exec(String(error)) ?? [];
  return code ? `connection failed (${code})` : 'connection failed';
}

/** Ends early, without an error, when the signal aborts. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return sleep(milliseconds, undefined, { signal }).catch(() => undefined);
}

/** One client of one user: it takes a session, holds it, gives it back and starts over. */
export class LoadClient {
  private request: AbortController | undefined;

  constructor(
    private readonly user: LoadUser,
    private readonly kind: Kind,
    private readonly surroundings: Surroundings,
  ) {}

  async run(delayMs: number): Promise<void> {
    const { stop } = this.surroundings;
    await pause(delayMs, stop);
    while (!stop.aborted) {
      const admitted = await (this.kind === 'stateless' ? this.stateless() : this.stateful());
      if (!admitted) await pause(BACKOFF_MS * (0.5 + Math.random()), stop);
    }
  }

  /** Cuts a stateless hold short, which gives its slot back. A stateful client must stay to end its session. */
  hangUp(): void {
    if (this.kind === 'stateless') this.request?.abort(HUNG_UP);
  }

  private async stateless(): Promise<boolean> {
    const { holdSeconds, tally, witness } = this.surroundings;
    const holdMs = holdSeconds * 1000;
    const command =
      holdSeconds > 0 ? { tsoCmd: `SLEEP ${holdSeconds}`, maxWaitTime: holdSeconds + 1 } : { tsoCmd: 'TIME' };
    const answer = await this.send('stateless command', 'PUT', COMMAND, command, holdMs);
    if (!answer) return false;
    tally.admit('stateless');
    // Wherever within the request the hold lay, it covered this much. An early answer proves nothing.
    const { sentAt, answeredAt } = answer;
    const [from, to] = [answeredAt - holdMs + CLOCK_SLACK_MS, sentAt + holdMs - CLOCK_SLACK_MS];
    if (from > sentAt) witness.held(this.user.userid, 'stateless', from, to);
    return true;
  }

  private async stateful(): Promise<boolean> {
    const { holdSeconds, tally, witness, unended, stop } = this.surroundings;
    const command = { tsoCmd: 'TIME', cmdState: 'stateful' };
    const start = await this.send('stateful start', 'PUT', COMMAND, command);
    if (!start) return false;
    tally.admit('stateful');
    const { servletKey = '' } = start.body;
    await pause(holdSeconds * 1000, stop);
    const next = await this.send('stateful command', 'PUT', COMMAND, { ...command, servletKey });
    if (next) witness.held(this.user.userid, 'stateful', start.answeredAt, next.sentAt);
    for (let attempt = 0; attempt < END_ATTEMPTS; attempt++) {
      if (attempt > 0) await sleep(BACKOFF_MS);
      if (await this.send('stateful end', 'DELETE', `/zosmf/tsoApp/tso/${encodeURIComponent(servletKey)}`)) return true;
    }
    unended.add(servletKey);
    tally.fail(`a session could not be ended in ${END_ATTEMPTS} attempts`);
    return true;
  }

  /** Counts whatever the outcome is, and gives only a success. The hold is left out of the latency. */
  private async send(
    operation: Operation,
    method: string,
    path: string,
    json?: object,
    holdMs = 0,
  ): Promise<Success | undefined> {
    const { tally } = this.surroundings;
    const request = (this.request = new AbortController());
    const { signal } = request;
    const timer = setTimeout(() => request.abort(TIMED_OUT), holdMs + PATIENCE_SECONDS * 1000);
    const sentAt = performance.now();
    try {
      const { statusCode, body: stream } = await this.user.client.request(method, path, { json, signal });
      const body = (await stream.json().catch(() => undefined)) as Body | undefined;
      const answeredAt = performance.now();
      if (statusCode === 200 && body) {
        tally.time(operation, answeredAt - sentAt - holdMs);
        return { body, sentAt, answeredAt };
      }
      if (typeof body?.reasonCode === 'number') {
        tally.time('refusal', answeredAt - sentAt);
        tally.refuse(body.reasonCode, String(body.reason));
      } else tally.fail(`status ${statusCode} without a reason code`);
    } catch (error) {
      // A refusal comes at once, so a command that was still held had been admitted.
      if (signal.reason === HUNG_UP && holdMs > performance.now() - sentAt) tally.admit('stateless');
      else tally.fail(signal.aborted ? String(signal.reason) : causeOf(error));
    } finally {
      clearTimeout(timer);
    }
    return undefined;
  }
}
