import {
  RESTFILES_ERRORS,
  type RestfilesErrorBody,
  restfilesErrorBody,
  type RestfilesErrorName,
} from '@zsandbox/host/messages';

/** Thrown anywhere below a route, and sent as the host's error document. */
export class RestError extends Error {
  constructor(
    readonly status: number,
    readonly body: RestfilesErrorBody,
  ) {
    super(body.message);
  }

  /** Adds a last line of detail, for what the host's own text leaves unsaid. */
  withNote(note: string | undefined): RestError {
    if (!note) return this;
    return new RestError(this.status, { ...this.body, details: [...(this.body.details ?? []), note] });
  }
}

/** The one failure that has a status, 412, and no document. */
export class PreconditionFailed extends Error {}

/** An entry of the catalogue, with its placeholders filled in. */
export function restError(name: RestfilesErrorName, values?: Record<string, string | number>): RestError {
  const row = RESTFILES_ERRORS[name];
  return new RestError(row.status, restfilesErrorBody(row, values));
}

export function badParameter(problem: string): RestError {
  return restError('badParameter', { problem });
}
