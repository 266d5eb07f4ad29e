import { RESTFILES_ERRORS, restfilesErrorBody, TSO_ERRORS, tsoErrorBody } from '@zsandbox/host/messages';

/** An error of the host that a fault can answer with. */
interface HostError {
  status: number;
  text: string;
  /** @param detail fills the blanks of the text, such as a data set's name */
  body(detail: string): object;
}

const tsoErrors = Object.values(TSO_ERRORS).map((row): [string, HostError] => [
  `tso:${row.reasonCode}`,
  { status: row.status, text: row.reason, body: (detail) => tsoErrorBody(row, detail) },
]);

const restfilesErrors = Object.entries(RESTFILES_ERRORS).map(([name, row]): [string, HostError] => {
  const text = [row.message, ...(row.details ?? [])].join(' ');
  const blanks = Array.from(text.matchAll(/\{(\w+)\}/g), ([, blank]) => blank!);
  const body = (detail: string): object =>
    restfilesErrorBody(row, Object.fromEntries(blanks.map((blank) => [blank, detail])));
  return [`restfiles:${name}`, { status: row.status, text, body }];
});

export const HOST_ERRORS: ReadonlyMap<string, HostError> = new Map([...tsoErrors, ...restfilesErrors]);
