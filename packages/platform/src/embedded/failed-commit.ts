import { statfs } from 'node:fs/promises';
import { constants } from 'node:os';
import { codeOf, DiskFullError, isDiskFull } from '../errors';

/** lmdb rejects with a general error, and gives the reason through a second promise. */
export async function causeOfFailedCommit(error: unknown, directory: string): Promise<unknown> {
  const { commitError } = error as { commitError?: Promise<unknown> };
  const cause: unknown = (await commitError?.catch((reason: unknown) => reason)) ?? error;
  // LMDB calls a short write an I/O error, and that is how a disk first shows that it is full.
  const filledTheDisk = codeOf(cause) === constants.errno.EIO && (await statfs(directory)).bavail === 0;
  return filledTheDisk || isDiskFull(cause) ? new DiskFullError(cause) : cause;
}
