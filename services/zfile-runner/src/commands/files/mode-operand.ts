import { ModeError, parseMode, type ModeChange } from '@zsandbox/shared/modes';
import { UsageError } from '../errors';

export function parseModeOperand(text: string, umask?: number): ModeChange {
  try {
    return parseMode(text, umask);
  } catch (error) {
    throw error instanceof ModeError ? new UsageError(error.message) : error;
  }
}
