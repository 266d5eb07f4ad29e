/** Ends a script as `die` does. Unless the message ends in a newline, the place in the script is added to it. */
export class PerlError extends Error {}

export class Exit extends Error {
  constructor(readonly code: number) {
    super('exit');
  }
}

export function unsupported(what: string): PerlError {
  return new PerlError(`QZZ9 does not support ${what}`);
}
