import { ERRNO, FileError } from '@zsandbox/host/files';
import type { Config } from '@zsandbox/platform/config';
import { LimitError } from '@zsandbox/platform/errors';
import { CommandError } from '../commands/errors';

export const EXIT_MISUSE = 2;
export const EXIT_CANNOT_RUN = 126;
export const EXIT_NOT_FOUND = 127;
/** 128 and the number of SIGPIPE. */
export const EXIT_BROKEN_PIPE = 141;

export type Limits = Config['limits'];

/** Ends the whole command line with a message. Redirections that are still open leave their files as they were. */
export class Halt extends Error {}

export function overLimit(limits: Limits, name: keyof Limits, subject: string): Halt {
  return new Halt(`${subject}. ${new LimitError(`limits.${name}`, limits[name]).message}`);
}

/** Gives an error that the user can mend its one form, `subject: reason`. Any other error is thrown on. */
export function asCommandError(error: unknown, subject?: string, exitCode?: number): CommandError {
  if (error instanceof CommandError) return error;
  if (error instanceof LimitError) return new CommandError(error.message, exitCode);
  if (!(error instanceof FileError)) throw error;
  const { text } = ERRNO[error.code];
  const reason = error.note ? `${text} ${error.note}` : text.slice(0, -1);
  return new CommandError(`${subject ?? error.path}: ${reason}`, exitCode);
}

/** Makes a failure of `work` name the path as the user typed it. */
export function naming<T>(subject: string, work: Promise<T>, exitCode?: number): Promise<T> {
  return work.catch((error: unknown) => {
    throw asCommandError(error, subject, exitCode);
  });
}
