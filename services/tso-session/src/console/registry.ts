import type { HostSession } from '@zsandbox/host/mainframe';
import { MESSAGES } from '../messages';
import { fold } from '../operands/scan';
import type { ConsoleCommand } from './command';
import { cancelUser } from './commands/cancel-user';
import { displayActive, displayTimeSharing } from './commands/display-activity';
import { displayCea } from './commands/display-cea';
import { displayIplInfo } from './commands/display-ipl-info';
import { displayTime } from './commands/display-time';

export const CONSOLE_COMMANDS: readonly ConsoleCommand[] = [
  cancelUser,
  displayActive,
  displayCea,
  displayIplInfo,
  displayTime,
  displayTimeSharing,
];

const SHORT_VERBS = new Map(
  Object.entries({
    C: 'CANCEL',
    D: 'DISPLAY',
    F: 'MODIFY',
    K: 'CONTROL',
    P: 'STOP',
    R: 'REPLY',
    RO: 'ROUTE',
    S: 'START',
    T: 'SET',
    V: 'VARY',
    Z: 'HALT',
  }),
);
const HOST_VERBS = new Set([
  ...SHORT_VERBS.values(),
  'DUMP',
  'FORCE',
  'LOG',
  'RESET',
  'SEND',
  'SETOMVS',
  'SETPROG',
  'SLIP',
]);

/** The lines that answer an operator command. What follows a blank after the operands is a comment. */
export async function runConsoleCommand(host: HostSession, text: string): Promise<string[]> {
  // IBM's own page writes "D TS, ALL".
  const [typed = '', operands = ''] = fold(text).replace(/,\s+/g, ',').split(/\s+/);
  const verb = SHORT_VERBS.get(typed) ?? typed;
  for (const command of CONSOLE_COMMANDS) {
    const match = command.verb === verb && command.operands.exec(operands);
    if (match) return command.run(host, match.slice(1));
  }
  // JES2's commands start with a dollar sign.
  if (HOST_VERBS.has(verb) || verb.startsWith('$')) {
    const emulated = CONSOLE_COMMANDS.map(({ usage }) => `  ${usage}`);
    return [MESSAGES.notEmulated(`THE COMMAND ${verb} ${operands}`.trim()), 'THESE ARE:', ...emulated];
  }
  return [`IEE305I ${typed.slice(0, 8).padEnd(8)} COMMAND INVALID`];
}
