/** Something the sandbox depends on does not answer. Requests that need it get a 503. */
export class UnavailableError extends Error {
  constructor(
    readonly dependency: string,
    cause?: unknown,
  ) {
    super(`${dependency} is unavailable. Try again shortly.`, { cause });
  }
}

/** A request passed one of the configured limits. The message names the setting. */
export class LimitError extends Error {
  constructor(
    readonly setting: string,
    readonly limit: number,
  ) {
    super(`The limit ${setting} (${limit}) was exceeded.`);
  }
}

export class DiskFullError extends Error {
  constructor(cause: unknown) {
    super('The disk that holds the data directory is full.', { cause });
  }
}

/** The process cannot start. The message is one line that names the cause and the mend. */
export class StartupError extends Error {}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && error.message === '') return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of an error from Node or a library, such as ENOENT. */
export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | null | undefined)?.code;
}

export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(String(codeOf(error))) || /No space left/.test(messageOf(error));
}
