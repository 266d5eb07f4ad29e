export { BlobDirectory, type Blobs } from './blobs';
export { Contents, EMPTY_CONTENT, inlineBytes, type ByteRange, type ByteSource, type Content } from './contents';
export { sweepBlobs } from './sweep';
