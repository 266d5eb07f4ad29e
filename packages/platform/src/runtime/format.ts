import { StartupError } from '../errors';

/** The version of everything stored: the data directory, the Redis keys and snapshot files. */
export const FORMAT_VERSION = 1;

export function checkFormat(found: unknown, what: string): void {
  if (found === FORMAT_VERSION) return;
  throw new StartupError(
    typeof found === 'number' && found > FORMAT_VERSION
      ? `${what} has format version ${found}, and this release reads up to ${FORMAT_VERSION}. Upgrade zsandbox.`
      : `${what} has a damaged format stamp. Restore it from a backup, or use another.`,
  );
}
