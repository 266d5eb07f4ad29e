export { type ByteRange, parseByteRange, parseRecordRange, type RecordRange, resolveRange } from './ranges';
export { countNewlines, literalSearch, patternSearch, type RecordSearch, RecordTooLongError } from './search';
export { decodePieces, searchRecords, type SearchResult, type SearchScope, selectRecords } from './select';
export { type ByteSource, derivedSource, readAll, sliceOf, sourceOf } from './source';
