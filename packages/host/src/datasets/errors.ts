import { formatName, type DataSetRef } from './names';

const PROBLEMS = {
  badName: 'The name is not valid.',
  badAttributes: 'The attributes are not valid.',
  notEmulated: 'The sandbox does not emulate this.',
  notFound: 'The data set is not in the catalog.',
  memberNotFound: 'The member is not in the directory.',
  exists: 'The data set is in the catalog already.',
  memberExists: 'The member is in the directory already.',
  denied: 'Access is denied.',
  inUse: 'The data set is in use.',
  notPartitioned: 'The data set is not partitioned, so it has no members.',
  memberRequired: 'The data set is partitioned. Name one of its members.',
  notMigrated: 'The data set is not migrated.',
  noSpace: 'The data set is full.',
  badRecords: 'The data is not a series of records, each after its length in four bytes.',
  incompatible: 'The record formats do not allow the copy.',
} as const;

export type DataSetProblem = keyof typeof PROBLEMS;

/** Front ends branch on `code` and give it their own form. */
export class DataSetError extends Error {
  /** What is wrong in plain words, for where the host's own text leaves that unsaid. */
  readonly explanation: string;

  constructor(
    readonly code: DataSetProblem,
    readonly ref: DataSetRef,
    explanation: string = PROBLEMS[code],
  ) {
    super(`${formatName(ref)}: ${explanation}`);
    this.explanation = explanation;
  }
}
