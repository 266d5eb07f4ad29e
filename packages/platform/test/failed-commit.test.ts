import fs from 'node:fs/promises';
import { causeOfFailedCommit } from '../src/embedded/failed-commit';
import { DiskFullError } from '../src/errors';

// The two errors that lmdb gives as a real disk fills up. Filling one in a test would need the privilege to mount.
const NO_SPACE = { message: 'No space left on device: Attempting to write page at position 86016', code: 28 };
const SHORT_WRITE = { message: 'Input/output error', code: 5 };

afterEach(() => jest.restoreAllMocks());

test.each([
  [NO_SPACE, 0, true],
  [SHORT_WRITE, 0, true],
  [SHORT_WRITE, 5000, false],
])('%j with %i free blocks is a full disk: %s', async ({ message, code }, bavail, isFull) => {
  jest.spyOn(fs, 'statfs').mockResolvedValue({ bavail });
  const commitError = Promise.reject(Object.assign(new Error(message), { code }));
  expect((await causeOfFailedCommit({ commitError }, '.')) instanceof DiskFullError).toBe(isFull);
});
