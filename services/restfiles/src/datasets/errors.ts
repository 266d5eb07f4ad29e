import { DataSetError, type DataSetProblem } from '@zsandbox/host/datasets';
import type { RestfilesErrorName } from '@zsandbox/host/messages';
import { restError, type RestError } from '../errors';
import type { RestRequest } from '../requests';

type DataSetOperation = 'transfer' | 'members' | 'create' | 'delete' | 'rename' | 'renameMember' | 'copy';

const ANY_OPERATION: Record<DataSetProblem, RestfilesErrorName> = {
  badName: 'badUrl',
  badAttributes: 'allocationBadName',
  notEmulated: 'notEmulated',
  notFound: 'dataSetNotFound',
  memberNotFound: 'memberNotFound',
  exists: 'dataSetExists',
  memberExists: 'copyMemberExists',
  denied: 'dataSetDenied',
  inUse: 'dataSetInUse',
  notPartitioned: 'dataSetOpenFailed',
  memberRequired: 'dataSetOpenFailed',
  notMigrated: 'dataSetNotMigrated',
  noSpace: 'dataSetWriteFailed',
  badRecords: 'badParameter',
  incompatible: 'copyFailed',
};

/** The host words the same problem differently for each operation. */
const BY_OPERATION: Record<DataSetOperation, Partial<typeof ANY_OPERATION>> = {
  transfer: {},
  members: { notFound: 'libraryNotFound', notPartitioned: 'notALibrary' },
  create: { badName: 'allocationBadName', denied: 'allocationRefused' },
  delete: { notFound: 'deleteDataSetNotFound', memberNotFound: 'deleteMemberNotFound' },
  rename: {
    badName: 'renameDataSetFailed',
    notFound: 'renameDataSetFailed',
    exists: 'renameDataSetFailed',
    denied: 'renameDataSetFailed',
  },
  renameMember: {
    notFound: 'libraryNotFound',
    memberNotFound: 'renameMemberNotFound',
    memberExists: 'renameMemberExists',
  },
  copy: { notFound: 'libraryNotFound' },
};

function explainDataSetError(operation: DataSetOperation, { code, ref, explanation }: DataSetError): RestError {
  const name = BY_OPERATION[operation][code] ?? ANY_OPERATION[code];
  const error = restError(name, { dsn: ref.name, member: ref.member ?? '', problem: explanation });
  return code === 'badAttributes' || code === 'inUse' ? error.withNote(explanation) : error;
}

/** Where the host's document does not tell the cause, a header does. These explanations quote only valid names. */
const TOLD_IN_A_HEADER = new Set<DataSetProblem>(['badName', 'exists', 'denied']);

/** Gives the data set errors of some work the form that the host has for that operation. */
export async function asOperation<T>(request: RestRequest, operation: DataSetOperation, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof DataSetError)) throw error;
    if (TOLD_IN_A_HEADER.has(error.code)) request.res.appendHeader('X-Sandbox-Warning', error.explanation);
    throw explainDataSetError(operation, error);
  }
}

export function notEmulated(subject: string): RestError {
  return restError('notEmulated', { problem: `${subject} not emulated by zsandbox.` });
}
