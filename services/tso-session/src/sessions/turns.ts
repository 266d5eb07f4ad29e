// The rules by which a stored terminal takes input and gives output. Each changes the terminal in place.
import { NO_TURN, type CommandState, type Output, type Terminal } from '@zsandbox/host/tso';
import { TsoError } from '../errors';
import { abendMessage } from '../interpreter/interpreter';
import { hasPrompted, Screen, type Reply } from '../interpreter/screen';
import { resumeIfDue } from '../interpreter/scripts';
import { HEARTBEAT_MS, lapse } from './vigil';

/** How many inputs may wait for their turn or have unread output. */
const MAX_BACKLOG = 100;

export function linesOf(output: Output[]): string[] {
  return output.flatMap(({ line }) => line ?? []);
}

export function screenOf(terminal: Terminal, outputBytes: number): Screen {
  return new Screen(terminal.state, outputBytes, linesOf(terminal.unread));
}

export function newTerminal(state: CommandState): Terminal {
  return { state, turn: NO_TURN, typedAhead: [], unread: [], readers: [] };
}

export function show(terminal: Terminal, reply: Reply): void {
  const { turn, unread } = terminal;
  for (const line of reply.lines) unread.push({ turn, line });
  if (hasPrompted(reply) || reply.loggedOff) unread.push({ turn });
  terminal.pending = reply.pending;
  terminal.running = undefined;
  if (reply.loggedOff) Object.assign(terminal, { loggedOffAt: Date.now(), typedAhead: [] });
}

/** Queues an input and gives its turn. A `reader` will wait for the output, and so also clears what is unread. */
export function typeIn(terminal: Terminal, input: string, reader: boolean): number {
  const unreadTurns = reader ? 0 : terminal.unread.filter(({ line }) => line === undefined).length;
  if (terminal.typedAhead.length + unreadTurns >= MAX_BACKLOG) throw new TsoError('unavailable');
  const turn = terminal.turn + terminal.typedAhead.push(input);
  if (reader) terminal.readers.push({ turn, real: lapse() });
  return turn;
}

/** Brings the terminal up to `now`: runs the steps of a script that are due, and ends a command whose replica died. */
export function catchUp(terminal: Terminal, now: number, outputBytes: number): void {
  const { running, pending } = terminal;
  const openScreen = (): Screen => screenOf(terminal, outputBytes);
  if (running && running.real < Date.now()) {
    // It may have had effects, so it is not run again.
    const screen = openScreen();
    screen.print(abendMessage(running.input, pending));
    show(terminal, screen.reply());
  }
  const reply = resumeIfDue(terminal.pending, now, openScreen);
  if (reply) show(terminal, reply);
}

/** Begins the next turn if the last one is over, and gives the input that the caller must now run. */
export function beginTurn(terminal: Terminal): string | undefined {
  if (terminal.running || terminal.pending?.kind === 'wait') return undefined;
  const input = terminal.typedAhead.shift();
  if (input === undefined) return undefined;
  terminal.turn++;
  terminal.running = { input, real: lapse() };
  return input;
}

/** The output that a request may have: no other waiting request's, and if it has a turn, no later one's. */
export function outputFor(terminal: Terminal, ownTurn = Infinity): Output[] {
  const others = terminal.readers.filter(({ turn, real }) => turn !== ownTurn && real > Date.now());
  const reserved = new Set(others.map(({ turn }) => turn));
  return terminal.unread.filter(({ turn }) => turn <= ownTurn && !reserved.has(turn));
}

export function keepReading(terminal: Terminal, ownTurn: number | undefined): void {
  const reader = terminal.readers.find(({ turn }) => turn === ownTurn);
  if (reader && lapse() - reader.real > HEARTBEAT_MS) reader.real = lapse();
}

/** Ends a request's wait. What it has taken is gone from the terminal. */
export function stopReading(terminal: Terminal, ownTurn: number | undefined, taken: Output[] = []): void {
  const gone = new Set(taken);
  terminal.unread = terminal.unread.filter((output) => !gone.has(output));
  terminal.readers = terminal.readers.filter(({ turn, real }) => turn !== ownTurn && real > Date.now());
}
