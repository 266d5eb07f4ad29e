/** Ends a command with `name: message` on stderr. Without an exit code, the command's `failureCode` applies. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode?: number,
  ) {
    super(message);
  }
}

/** Misuse: the command's syntax follows the message. */
export class UsageError extends CommandError {
  constructor(message: string) {
    super(message, 2);
  }
}
