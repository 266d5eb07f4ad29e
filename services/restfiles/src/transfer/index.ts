export { type DataType, type ReadTarget, storedVersion, type Version, type WriteTarget } from './content';
export { sendContent } from './download';
export type { Format } from './format';
export { receiveContent } from './upload';
export { warn, warnOfSubstitutions } from './warnings';
