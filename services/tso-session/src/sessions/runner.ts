import type { HostSession } from '@zsandbox/host/mainframe';
import { isAlive, refOf, topicOf, updateTerminal, type AddressSpace, type Terminal } from '@zsandbox/host/tso';
import type { Logger } from '@zsandbox/platform/logging';
import type { Interpreter } from '../interpreter/interpreter';
import { beginTurn, catchUp, screenOf, show } from './turns';
import { HEARTBEAT_MS, lapse, untilResumed, Vigil } from './vigil';

/** A stateful address space, as one request sees it. */
export interface Session {
  host: HostSession;
  space: AddressSpace;
  servletKey: string;
}

/** Runs the inputs of stored terminals, apart from the requests that wait for their output. */
export class Runner {
  private readonly stopping = new AbortController();
  private readonly chores = new Set<Promise<void>>();
  private readonly followed = new Set<string>();

  constructor(
    private readonly interpreter: Interpreter,
    private readonly log: Logger,
  ) {}

  /**
   * In one commit: brings the terminal up to date, lets `visit` read and change it, and begins the next turn, which
   * then runs on this replica. Undefined means that the terminal is gone.
   */
  async advance<T>(session: Session, visit: (terminal: Terminal) => T): Promise<T | undefined> {
    const { host, servletKey } = session;
    const outcome = await updateTerminal(host, servletKey, (terminal) => {
      catchUp(terminal, host.clock.now(), host.config.limits.outputBytes);
      return { result: visit(terminal), input: beginTurn(terminal), terminal };
    });
    if (outcome?.input !== undefined) this.inBackground(this.run(session, outcome.terminal, outcome.input));
    return outcome?.result;
  }

  /** Sees to it that input which was typed ahead gets its turn, though no request waits for it. */
  follow(session: Session): void {
    if (this.followed.has(session.servletKey) || this.stopping.signal.aborted) return;
    this.followed.add(session.servletKey);
    this.inBackground(this.drain(session));
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.chores);
  }

  private async drain(session: Session): Promise<void> {
    const { host, space, servletKey } = session;
    const vigil = new Vigil(host, space, { signal: AbortSignal.any([this.stopping.signal]) });
    const nextLook = ({ typedAhead, pending }: Terminal): number | undefined =>
      typedAhead.length > 0 ? untilResumed(pending, host.clock.now()) : undefined;
    try {
      let napMs = await this.advance(session, nextLook);
      while (napMs !== undefined && (await vigil.nap(napMs))) napMs = await this.advance(session, nextLook);
    } finally {
      this.followed.delete(servletKey);
      vigil.close();
    }
  }

  private async run(session: Session, terminal: Terminal, input: string): Promise<void> {
    const { host, space, servletKey } = session;
    const { state, pending, turn } = terminal;
    const ending = new AbortController();
    const whileOurs = (change: (current: Terminal) => void): Promise<unknown> =>
      updateTerminal(host, servletKey, (current) => current.running && current.turn === turn && change(current));
    const beat = async (): Promise<void> => {
      await host.clock.refresh();
      if (await isAlive(host, refOf(space))) await whileOurs((current) => (current.running = { input, real: lapse() }));
      else ending.abort();
    };
    const heartbeat = setInterval(() => this.inBackground(beat()), HEARTBEAT_MS);
    try {
      const screen = screenOf(terminal, host.config.limits.outputBytes);
      const reply = await this.interpreter.interpret(input, pending, screen, {
        host,
        space,
        state,
        signal: ending.signal,
      });
      await whileOurs((current) => show(Object.assign(current, { state }), reply));
      if (reply.loggedOff) await host.leases.release(space);
      host.signals.notify(topicOf(space));
    } finally {
      clearInterval(heartbeat);
    }
  }

  private inBackground(work: Promise<void>): void {
    const chore: Promise<void> = work
      .catch((error: unknown) => {
        if (!this.stopping.signal.aborted) this.log.warn({ err: error }, 'work on an address space failed');
      })
      .finally(() => this.chores.delete(chore));
    this.chores.add(chore);
  }
}
