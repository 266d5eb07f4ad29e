export { type DataType, type ReadTarget, storedVersion, type Version, type WriteTarget } from './content';
export { sendContent } from './download';
export { receiveContent } from './upload';
