import type { ProgramContext } from '../commands/command';

export const SEGMENT_NAME = /^[A-Z][A-Z0-9]{3}$/;

/** A program that a file activates by naming it in its first line, as `#!QZZ8`. */
export interface Segment<Context = ProgramContext> {
  /** Four characters: a capital letter, then capitals or digits. */
  readonly name: string;
  /**
   * `args` are the words after the activating file's path, as typed. When that file interprets a script, they are the
   * option on the script's first line if it has one, the script's path, then the script's own arguments.
   * Gives the exit code; nothing means 0.
   */
  main(context: Context, args: readonly string[]): Promise<number | void> | number | void;
}
