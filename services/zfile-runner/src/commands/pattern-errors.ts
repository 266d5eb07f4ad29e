import { PatternError } from '@zsandbox/shared/patterns';
import { CommandError } from './errors';

/** Each compiled expression may keep a cache of several megabytes, so one command may have only so many. */
export const MAX_EXPRESSIONS = 128;

/** Runs an action in which a bad or too costly pattern ends the command with its message. */
export async function reportingPatternErrors<T>(action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof PatternError ? new CommandError(error.message) : error;
  }
}
