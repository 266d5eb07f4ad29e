import type { HostSession } from '@zsandbox/host/mainframe';
import type { AddressSpace, CommandState, Script } from '@zsandbox/host/tso';
import type { Operands, Parsed, Syntax } from '../operands/declaration';

export interface CommandContext {
  host: HostSession;
  space: AddressSpace;
  /** Change it in place. It is stored when the command ends, however it ends. */
  state: CommandState;
  /** Writes lines to the terminal. False means that the output has been cut, so there is no point in more. */
  print: (...lines: string[]) => boolean;
  /** Aborts when the address space ends under the command. */
  signal: AbortSignal;
}

/** Most commands simply end. One may instead leave a script to go on with, or end the session. */
export type Sequel = void | Script | 'logoff';

export interface Command<D extends Operands = Operands> extends Syntax<D> {
  name: string;
  /** Command names cannot be abbreviated, but some have a short form. */
  aliases?: readonly string[];
  /** One sentence for HELP, which derives the syntax from the operands. */
  purpose: string;
  /** The command's own last word when its operands are refused. */
  parseFailure?: string;
  run(operands: Parsed<D>, context: CommandContext): Sequel | Promise<Sequel>;
}

/** Gives `run` the types of the declared operands. */
export function defineCommand<const D extends Operands>(command: Command<D>): Command {
  return command;
}
