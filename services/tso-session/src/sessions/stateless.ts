import { setImmediate as nextTurn } from 'node:timers/promises';
import type { HostSession } from '@zsandbox/host/mainframe';
import type { Deadline } from '@zsandbox/platform/records';
import { TsoError } from '../errors';
import type { Interpreter } from '../interpreter/interpreter';
import { hasPrompted, Screen, type Reply } from '../interpreter/screen';
import { resumeIfDue } from '../interpreter/scripts';
import { startAddressSpace } from './admission';
import { Patience, type WaitRule } from './patience';
import { lapse, untilResumed, Vigil } from './vigil';

export interface Answer {
  lines: string[];
  prompted: boolean;
}

interface CommandRequest {
  input: string;
  rule: WaitRule;
  /** Makes a signal that aborts when the client hangs up. That is costly, so it is left until there is a wait. */
  hangUp: () => AbortSignal;
}

const isOver = ({ pending }: Reply): boolean => pending?.kind !== 'wait';

/**
 * Runs a command in an address space that lasts as long as the request. Nothing but the lease is stored, and it is
 * given back before the answer leaves, so a client never meets its own finished command in a quota.
 */
export async function runStateless(
  host: HostSession,
  interpreter: Interpreter,
  { input, rule, hangUp }: CommandRequest,
): Promise<Answer> {
  const patience = new Patience(host.clock, rule);
  const sandbox = host.clock.now() + rule.totalMs;
  const renewal = (): Deadline => ({ sandbox, real: lapse() });
  const { space, state } = await startAddressSpace(host, 'stateless', renewal());
  const ending = new AbortController();
  const lines: string[] = [];
  const openScreen = (): Screen => new Screen(state, host.config.limits.outputBytes, lines);
  let reply: Reply | undefined;
  let vigil: Vigil | undefined;
  const show = (next: Reply | undefined): void => {
    next?.lines.forEach((line) => lines.push(line));
    reply = next ?? reply;
  };

  try {
    const running = interpreter
      .interpret(input, undefined, openScreen(), { host, space, state, signal: ending.signal })
      .then(show);
    // Most commands are done at once, and need no watching.
    await Promise.race([running, nextTurn()]);
    for (let alive = true; ;) {
      show(resumeIfDue(reply?.pending, host.clock.now(), openScreen));
      const remainingMs = patience.remainingMs(lines.length);
      if ((reply && isOver(reply)) || remainingMs === 0)
        return { lines, prompted: reply !== undefined && hasPrompted(reply) };
      if (!alive) throw new TsoError('addressSpaceGone');
      vigil ??= new Vigil(host, space, { renewal, signal: hangUp() });
      const nap = vigil.nap(Math.min(remainingMs, untilResumed(reply?.pending, host.clock.now())));
      if (!reply) await Promise.race([running.then(vigil.wake), nap]);
      alive = await nap;
    }
  } finally {
    vigil?.close();
    if (!reply) ending.abort();
    await host.leases.release(space);
  }
}
