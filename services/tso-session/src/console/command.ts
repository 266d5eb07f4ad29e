import type { HostSession } from '@zsandbox/host/mainframe';
import { zeroPadded } from '../times';

export interface ConsoleCommand {
  /** How the manual writes it. */
  usage: string;
  /** The verb in full. */
  verb: 'CANCEL' | 'DISPLAY' | 'MODIFY';
  /** Matches the operands in upper case. `run` gets its groups. */
  operands: RegExp;
  run(host: HostSession, groups: (string | undefined)[]): string[] | Promise<string[]>;
}

/** The three digits that tie the lines of one display together. */
export function displayId({ clock }: HostSession): string {
  return zeroPadded(clock.now() % 1000, 3);
}
