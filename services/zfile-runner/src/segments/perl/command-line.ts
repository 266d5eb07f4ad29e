import { CommandError } from '../../commands/errors';
import { unsupported } from './errors';
import { FAILURE_CODE } from './interpreter';

export interface CommandLine {
  /** The letters of the switches given. */
  readonly switches: string;
  /** The lines given with -e or -E. */
  readonly lines: readonly string[];
  readonly operands: readonly string[];
}

/** Switches may be grouped, as in `-lne code`. The first other word ends them. */
export function parseCommandLine(words: readonly string[]): CommandLine {
  const rest = [...words];
  const lines: string[] = [];
  let switches = '';
  while (rest[0] !== undefined && /^-./.test(rest[0])) {
    const word = rest.shift()!;
    if (word === '--') break;
    const [, flags = '', letter = '', attached = ''] = /^-([lnpw]*)([^]?)([^]*)$/.exec(word) ?? [];
    switches += flags + letter;
    if (letter === '') continue;
    if (letter !== 'e' && letter !== 'E') {
      throw new CommandError(unsupported(`the switch ${letter === '-' ? word : `-${letter}`}`).message, FAILURE_CODE);
    }
    const line = attached || rest.shift();
    if (line === undefined) throw new CommandError(`No code specified for -${letter}.`, FAILURE_CODE);
    lines.push(line);
  }
  return { switches, lines, operands: rest };
}

/** Perl obeys the switches on a script's `#!` line however the script is started. */
export function switchesInFirstLine(source: string): string {
  const [line = ''] = /^#!.{0,255}/.exec(source) ?? [];
  const words = line.trim().split(/\s+/);
  const interpreter = words.findIndex((word) => word.includes('perl'));
  return interpreter < 0 ? '' : parseCommandLine(words.slice(interpreter + 1)).switches;
}
