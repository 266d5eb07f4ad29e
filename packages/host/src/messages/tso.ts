/** One row of the error table of `PUT /zosmf/tsoApp/v1/tso`. `%s` or `%d` in the reason stands for a detail. */
export interface TsoErrorRow {
  status: 400 | 500;
  returnCode: 8;
  reasonCode: number;
  reason: string;
}

const row = (reasonCode: number, reason: string, status: 400 | 500 = 500): TsoErrorRow => ({
  status,
  returnCode: 8,
  reasonCode,
  reason,
});

const NOT_CREATED = 'Failed to create a TSO/E address space.';
const USER_MAXIMUM = 'The maximum number of TSO/E address spaces that are allowed for the current user';

export const TSO_ERRORS = {
  addressSpaceError: row(4, 'An error occurred in the TSO/E address space. The error description: %s'),
  noNodeName: row(12, 'The system cannot get the local node name and cannot start the TSO/E address space.'),
  unsupportedEncoding: row(13, 'Unsupported Encoding Exception: %s', 400),
  unreadableResponse: row(14, 'An error occurred when parsing the TSO/E response data.', 400),
  unreadableRequest: row(16, 'An I/O Exception occurred when parsing the issue command request JSON body.'),
  unknownField: row(17, 'The TSO/E API cannot recognize the json field: %s'),
  noCommand: row(18, 'The tsoCmd cannot be null.'),
  badMaxWaitTime: row(19, 'The maxWaitTime must be a positive integer between 1 to 300, cannot be %d.'),
  noServletKey: row(21, 'The servletKey cannot be null.'),
  userLimit: row(22, `${USER_MAXIMUM} has been reached.`),
  unknownServletKey: row(23, 'No TSO/E address space exist for servletKey:%s.Check your servletKey.'),
  startTimedOut: row(
    25,
    'Your attempt to start a TSO/E address space for your command has timed out. Try again later.',
  ),
  unavailable: row(
    26,
    'The TSO/E address space is temporarily unavailable. Refer to IZUG1113E for details and try again later.',
  ),
  cannotCreate: row(27, 'The TSO/E address space cannot be created, %s.'),
  systemIo: row(28, 'System I/O exception.'),
  badProcedure: row(
    29,
    'The TSO/E address space could not be created because an error occurred with the logon procedure or the user settings.',
  ),
  addressSpaceGone: row(30, 'The TSO/E address space for the request cannot be found.'),
  systemLimit: row(31, 'The maximum number of TSO/E address spaces for the system has been reached.'),
  accountUndefined: row(32, `${NOT_CREATED} TSO/E user account number has not been defined for use, %s`),
  accountUnauthorized: row(33, `${NOT_CREATED} TSO/E user account number has not been authorized for the user, %s`),
  accountInvalid: row(34, `${NOT_CREATED} TSO/E user account number is invalid: %s`),
  logonFailed: row(35, `${NOT_CREATED} Following messages returned by system: %s`),
  regionTooLarge: row(36, `${NOT_CREATED} %s`),
  unknownSystem: row(37, 'The system you specified is incorrect.'),
  statelessLimit: row(38, `${USER_MAXIMUM} to issue a stateless command has been reached.`),
  statefulLimit: row(39, `${USER_MAXIMUM} to issue a stateful command has been reached.`),
} as const;

export type TsoErrorName = keyof typeof TSO_ERRORS;

/** The body that answers a request which failed with this row. */
export function tsoErrorBody(
  { returnCode, reasonCode, reason }: TsoErrorRow,
  detail = '',
): Omit<TsoErrorRow, 'status'> {
  return { returnCode, reasonCode, reason: reason.replace(/%[sd]/, () => detail) };
}
