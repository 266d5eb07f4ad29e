import { DataSetError, type DataSetProblem, type DataSetRef } from '@zsandbox/host/datasets';
import { MESSAGES } from '../../messages';

/** The host's lines for a problem. Each command words some of them its own way. */
export type Wordings = Partial<Record<DataSetProblem, (ref: DataSetRef, explanation: string) => string[]>>;

const ANY_COMMAND: Wordings = {
  notFound: ({ name }) => [`IKJ56228I DATA SET ${name} NOT IN CATALOG OR CATALOG CAN NOT BE ACCESSED`],
  inUse: ({ name }) => [
    `IKJ56225I DATA SET ${name} ALREADY IN USE, TRY LATER+`,
    'IKJ56225I DATA SET IS ALLOCATED TO ANOTHER JOB OR USER',
  ],
  denied: (_, explanation) => [explanation],
};

/** Any error but a `DataSetError` is thrown again. */
export function explain(error: unknown, wordings: Wordings = {}): string[] {
  if (!(error instanceof DataSetError)) throw error;
  const wording = wordings[error.code] ?? ANY_COMMAND[error.code];
  return wording?.(error.ref, error.explanation) ?? [MESSAGES.cause(error.message.toUpperCase())];
}

export function entryNotFound(name: string): string[] {
  return [`IDC3012I ENTRY ${name} NOT FOUND`, 'IDC3009I ** VSAM CATALOG RETURN CODE IS 8 - REASON CODE IS IGG0CLEG-42'];
}

export const lastConditionCode = (code: number): string => `IDC0014I LASTCC=${code}`;
