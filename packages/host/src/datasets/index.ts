export { allocate, allocationsOf, unallocate } from './allocation';
export {
  hasFittingBlocks,
  isFixed,
  isPartitioned,
  isUndefinedFormat,
  MAX_BLOCK,
  MAX_QUANTITY,
  type Attributes,
} from './attributes';
export { CATALOG_NAME, type DataSet, type DataSetSession, type Member } from './catalog';
export { copyDataSet } from './copy';
export { createDataSet, type NewDataSet } from './create';
export { DataSetError, type DataSetProblem } from './errors';
export { BINARY, isStoredAs, textForm, type StreamForm } from './formats';
export { findMember, listDataSets, listMembers } from './list';
export { findDataSet, inspectDataSet } from './locate';
export { migrateDataSet, recallDataSet } from './migration';
export * from './names';
export { LevelPattern, parseNamePattern } from './patterns';
export { openDataSet, readDataSet, readLines } from './read';
export { splitLines } from './records';
export { deleteDataSet, deleteDataSetsUnder, sweepDataSets } from './remove';
export { renameDataSet, renameMember } from './rename';
export { spaceUseOf } from './space';
export { requireExecutableFormat, transfer, type Endpoint, type TransferOptions } from './transfer';
export { openForWriting, writeDataSet } from './write';
