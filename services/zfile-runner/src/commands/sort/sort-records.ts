import { LimitError } from '@zsandbox/platform/errors';
import type { OwnedBytes } from './engine/types';
import { type SortJob, startTask } from './job';
import { mergeRecords } from './merge-records';
import { type ByteSource, RecordReader, recordsTooLong, wholeRecordsLength, withCapacity } from './record-reader';
import { RunStore } from './run-store';

/** Threads sort blocks of this share of the memory, two at a time, while the next is read. */
const BLOCK_SHARE = 1 / 4;
const BLOCKS_IN_FLIGHT = 2;
/** The first block starts small and grows, since most inputs are small. */
const FIRST_BLOCK_BYTES = 64 * 1024;
const GROWTH = 16;

/** Sorts the records of all the inputs together: blocks become sorted runs, and the runs are merged. */
export async function* sortRecords(inputs: readonly ByteSource[], job: SortJob): AsyncGenerator<Uint8Array> {
  const runs = new RunStore(job.scratchDirectory, job.limits.memoryBytes);
  try {
    const inFlight: Promise<OwnedBytes>[] = [];
    for await (const block of readBlocks(inputs, job)) {
      if (inFlight.length === BLOCKS_IN_FLIGHT) await runs.add(await inFlight.shift()!);
      inFlight.push(startTask(job, 'sortBlock', { ordering: job.ordering, block }, block.length));
    }
    while (inFlight.length > 0) await runs.add(await inFlight.shift()!);
    const sources = runs.sources();
    yield* sources.length > 1 ? mergeRecords(sources, job) : (sources[0] ?? []);
  } finally {
    await runs.close();
  }
}

/** Cuts the input into blocks of whole records. */
async function* readBlocks(inputs: readonly ByteSource[], { ordering, limits }: SortJob): AsyncGenerator<OwnedBytes> {
  const blockBytes = Math.floor(limits.memoryBytes * BLOCK_SHARE);
  const reader = new RecordReader(inputs, ordering.recordSeparator);
  let bytes = withCapacity(new Uint8Array(0), Math.min(FIRST_BLOCK_BYTES, blockBytes));
  try {
    for (;;) {
      bytes = await reader.fill(bytes);
      if (reader.bytesRead > limits.inputBytes) throw new LimitError('limits.fileBytes', limits.inputBytes);
      if (reader.atEnd) break;
      if (bytes.length < blockBytes) {
        bytes = withCapacity(bytes, Math.min(bytes.length * GROWTH, blockBytes));
        continue;
      }
      const block = bytes.subarray(0, wholeRecordsLength(bytes, ordering.recordSeparator));
      if (block.length === 0) throw recordsTooLong(limits.memoryBytes);
      bytes = withCapacity(bytes.subarray(block.length), blockBytes);
      yield block;
    }
    if (bytes.length > 0) yield bytes;
  } finally {
    await reader.close();
  }
}
