import { deleteTerminal, updateTerminal, type Output, type Terminal } from '@zsandbox/host/tso';
import type { Deadline } from '@zsandbox/platform/records';
import { TsoError } from '../errors';
import { Patience, type WaitRule } from './patience';
import type { Runner, Session } from './runner';
import { keepReading, linesOf, outputFor, stopReading, typeIn } from './turns';
import { lapse, untilResumed, Vigil } from './vigil';

export interface ExchangeRequest {
  /** Without it, the request only receives. */
  input?: string;
  /** False leaves the output for a later request. This one then waits only for its input to be run. */
  read: boolean;
  rule: WaitRule;
  /** Aborts when the client hangs up. */
  signal: AbortSignal;
  /** The client does not know the key yet, so the address space must not outlive this replica. */
  unannounced?: boolean;
}

export interface Delivery {
  output: Output[];
  /** The request's own input has ended in a prompt. */
  prompted: boolean;
}

type Look = { napMs: number } | (Delivery & { terminal: Terminal });

export function idleDeadline({ host }: Pick<Session, 'host'>): Deadline {
  return { sandbox: host.clock.now() + host.config.tso.idleSeconds * 1000 };
}

/** Restarts the idle time. False means that the address space has ended. */
export async function touch(session: Session): Promise<boolean> {
  const { host, space } = session;
  return (await host.leases.renew(space, { until: idleDeadline(session) }, host.clock.now())) !== undefined;
}

/** One request's visit to a stateful address space. Output leaves the store only with the answer that carries it. */
export class Exchange {
  private readonly patience: Patience;
  private turn: number | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly session: Session,
    private readonly request: ExchangeRequest,
  ) {
    this.patience = new Patience(session.host.clock, request.rule);
  }

  async complete(): Promise<Delivery> {
    const { session, request } = this;
    const { host, space, servletKey } = session;
    const renewal = (): Deadline => ({ ...idleDeadline(session), ...(request.unannounced && { real: lapse() }) });
    const vigil = new Vigil(host, space, { renewal, signal: request.signal });
    try {
      const { terminal, ...delivery } = await this.wait(vigil);
      if (terminal.loggedOffAt !== undefined) await this.clearAway(terminal);
      else await touch(session);
      if (terminal.typedAhead.length > 0) this.runner.follow(session);
      return delivery;
    } catch (error) {
      if (request.signal.aborted) {
        // As on the host, the address space and its command go on without the client.
        await Promise.all([
          touch(session),
          updateTerminal(host, servletKey, (terminal) => stopReading(terminal, this.turn)),
        ]);
        this.runner.follow(session);
      }
      throw error;
    } finally {
      vigil.close();
    }
  }

  private async wait(vigil: Vigil): Promise<Exclude<Look, { napMs: number }>> {
    const { runner, session } = this;
    const { input, read } = this.request;
    if (input !== undefined) {
      this.turn = await runner.advance(session, (terminal) =>
        terminal.loggedOffAt === undefined ? typeIn(terminal, input, read) : undefined,
      );
      if (this.turn === undefined) throw new TsoError('addressSpaceGone');
    }
    // An input's run announces its end, so there is nothing to look at before the first nap.
    for (let napMs = input === undefined ? undefined : 20; ;) {
      const alive = napMs === undefined || (await vigil.nap(napMs));
      const look = await (alive
        ? runner.advance(session, (terminal) => this.look(terminal))
        : updateTerminal(session.host, session.servletKey, (terminal) => this.lastLook(terminal)));
      if (!look) throw new TsoError('addressSpaceGone');
      if ('output' in look) return look;
      napMs = look.napMs;
    }
  }

  private look(terminal: Terminal): Look | undefined {
    const { turn } = this;
    const { read } = this.request;
    const output = read ? outputFor(terminal, turn) : [];
    const loggedOff = terminal.loggedOffAt !== undefined;
    if (loggedOff && (turn === undefined ? output.length === 0 : turn > terminal.turn)) return undefined;

    const ended = output.some((entry) => entry.turn === turn && entry.line === undefined);
    const hasRun = terminal.running === undefined || terminal.turn > (turn ?? 0);
    const remainingMs = this.patience.remainingMs(linesOf(output).length);
    if (ended || loggedOff || remainingMs === 0 || (!read && hasRun)) {
      stopReading(terminal, turn, output);
      return { output, prompted: ended && !(loggedOff && turn === terminal.turn), terminal };
    }
    keepReading(terminal, turn);
    return { napMs: Math.min(remainingMs, untilResumed(terminal.pending, this.session.host.clock.now())) };
  }

  /** Of an address space that has ended, only a logoff leaves anything to read. */
  private lastLook(terminal: Terminal): Look | undefined {
    return terminal.loggedOffAt === undefined ? undefined : this.look(terminal);
  }

  private async clearAway({ unread }: Terminal): Promise<void> {
    const { host, space, servletKey } = this.session;
    // The runner does this too, but the slot must be free before the client hears of the logoff.
    await host.leases.release(space);
    if (unread.length === 0) await deleteTerminal(host, servletKey);
  }
}
