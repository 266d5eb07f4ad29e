export type { SegmentFileOutput as FileOutput, SegmentOutput as Output } from '../segments/contract';

/**
 * Bytes in IBM-1047. Leaving a `for await` early keeps the rest for the next reader, and the shell closes the stream
 * when the command ends. A chunk may be shared with others, so copy it before changing it.
 */
export type Input = AsyncIterable<Buffer>;
