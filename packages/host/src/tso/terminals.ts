import type { ScriptStep } from '@zsandbox/platform/config';
import type { HostSession } from '../mainframe';
import type { AddressSpace } from './address-spaces';
import type { Allocation } from './allocations';
import type { Profile } from './profiles';

/** What commands keep from one to the next. It is stored as JSON. */
export interface CommandState {
  profile: Profile;
  allocations: Allocation[];
  /** Whether TIME leaves out its message id, as it does in address spaces of the command API. */
  bareTime: boolean;
}

/** The rest of a scripted command. It carries its own steps, so it outlasts a change of the configuration. */
export interface Script {
  steps: ScriptStep[];
  variables: [name: string, value: string][];
}

/** Why the terminal is not at READY. Each is plain data, from which any replica can go on. */
export type Pending =
  | { kind: 'operands'; command: string; answers: string[] }
  | { kind: 'procedure' }
  | { kind: 'answer'; variable: string; script: Script }
  | { kind: 'wait'; until: number; script: Script };

/** Each input is a numbered turn, and its output bears that number. An entry without a line is the prompt that ends it. */
export interface Output {
  turn: number;
  line?: string;
}

/** The turn of what nobody typed: the logon's greeting and other users' messages. */
export const NO_TURN = 0;

/** Everything that a stateful address space remembers. Deadlines named `real` lapse when a replica dies. */
export interface Terminal {
  state: CommandState;
  pending?: Pending | undefined;
  /** The turn that began last. The inputs that are typed ahead take the numbers after it. */
  turn: number;
  typedAhead: string[];
  /** Set while a replica runs the input of `turn`. */
  running?: { input: string; real: number } | undefined;
  unread: Output[];
  /** Requests that wait for the output of their own turn, which others must leave alone. */
  readers: { turn: number; real: number }[];
  /** Real time. The terminal outlives its address space for a moment, so that the last words can be read. */
  loggedOffAt?: number;
}

export const TERMINALS = 'tso/terminals/';
/** Lets the sweep find the terminals of ended address spaces without reading everyone's output. */
export const TERMINAL_OWNERS = 'tso/terminal-owners/';

/** A lost terminal costs no more than a session, so its commits need not wait for the disk. */
const options = (servletKey: string): { durable: boolean; takeTurnsOn: string } => ({
  durable: false,
  takeTurnsOn: TERMINALS + servletKey,
});

/** Notified when the address space ends or its terminal changes. */
export const topicOf = ({ token }: AddressSpace): string => `tso/${token}`;

export function createTerminal(
  { live }: HostSession,
  servletKey: string,
  owner: AddressSpace,
  terminal: Terminal,
): Promise<void> {
  return live.transact((tx) => {
    tx.put(TERMINALS + servletKey, terminal);
    tx.put(TERMINAL_OWNERS + servletKey, owner);
  }, options(servletKey));
}

/** Lets `change` alter the terminal in one commit. It may run more than once. Undefined means there is no terminal. */
export function updateTerminal<T>(
  { live }: HostSession,
  servletKey: string,
  change: (terminal: Terminal) => T,
): Promise<T | undefined> {
  return live.transact(async (tx) => {
    const terminal = await tx.get<Terminal>(TERMINALS + servletKey);
    if (!terminal) return undefined;
    const before = JSON.stringify(terminal);
    const result = change(terminal);
    if (JSON.stringify(terminal) !== before) tx.put(TERMINALS + servletKey, terminal);
    return result;
  }, options(servletKey));
}

export function deleteTerminal({ live }: HostSession, servletKey: string): Promise<void> {
  return live.transact((tx) => {
    tx.delete(TERMINALS + servletKey);
    tx.delete(TERMINAL_OWNERS + servletKey);
  }, options(servletKey));
}

/** The caller's address space that has logged off and whose terminal is still there. */
export async function findLoggedOff(
  { live, user }: HostSession,
  servletKey: string,
): Promise<AddressSpace | undefined> {
  const owner = await live.get<AddressSpace>(TERMINAL_OWNERS + servletKey);
  if (owner?.value.userid !== user.userid) return undefined;
  return (await live.get<Terminal>(TERMINALS + servletKey))?.loggedOffAt === undefined ? undefined : owner;
}
