export {
  hasFittingBlocks,
  isFixed,
  isPartitioned,
  isUndefinedFormat,
  MAX_BLOCK,
  MAX_QUANTITY,
  type Attributes,
} from './attributes';
export type { DataSet, DataSetSession, Member } from './catalog';
export { createDataSet, type NewDataSet } from './create';
export { DataSetError, type DataSetProblem } from './errors';
export { BINARY, EBCDIC_TEXT, isStoredAs, type StreamForm } from './formats';
export { findMember, listDataSets, listMembers } from './list';
export { findDataSet, inspectDataSet } from './locate';
export { migrateDataSet, recallDataSet } from './migration';
export * from './names';
export { LevelPattern, parseNamePattern } from './patterns';
export { openDataSet, readDataSet, type OpenDataSet } from './read';
export { deleteDataSet, deleteDataSetsUnder, sweepDataSets } from './remove';
export { renameDataSet, renameMember } from './rename';
export { spaceUseOf } from './space';
export { openForWriting, writeDataSet, type WriteResult } from './write';
