import { TSO_ERRORS, tsoErrorBody, type TsoErrorName } from '@zsandbox/host/messages';

/** A refusal or failure that is a row of the host's error table. Each API gives it its own form. */
export class TsoError extends Error {
  constructor(
    readonly row: TsoErrorName,
    readonly detail = '',
  ) {
    super(tsoErrorBody(TSO_ERRORS[row], detail).reason);
  }
}
