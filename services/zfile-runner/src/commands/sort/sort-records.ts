import { LimitError } from '@zsandbox/platform/errors';
import { CommandError } from '../errors';
import type { SortJob } from './job';
import { mergeRecords } from './merge-records';
import { type ByteSource, copies, RecordReader, wholeRecordsLength } from './record-reader';
import { RunStore } from './run-store';
import { Workspace } from './workspace';

/** Threads sort blocks of this share of the memory, two at a time, while the next is read. */
const BLOCK_SHARE = 1 / 4;
const BLOCKS_IN_FLIGHT = 2;
/** The first block starts small and grows, since most inputs are small. */
const FIRST_BLOCK_BYTES = 64 * 1024;
const GROWTH = 16;
/** A sort of more than this waits for its turn. */
const LARGE_BYTES = FIRST_BLOCK_BYTES * GROWTH;

/** Sorts the records of all the inputs together: blocks become sorted runs, and the runs are merged. */
export async function* sortRecords(inputs: readonly ByteSource[], job: SortJob): AsyncGenerator<Uint8Array> {
  const workspace = new Workspace(job);
  const runs = new RunStore(workspace);
  try {
    const inFlight: { block: Uint8Array; length: Promise<number> }[] = [];
    const storeOldest = async (): Promise<void> => {
      const { block, length } = inFlight.shift()!;
      await runs.add(block.subarray(0, await length));
    };
    for await (const block of readBlocks(inputs, workspace)) {
      if (inFlight.length === BLOCKS_IN_FLIGHT) await storeOldest();
      inFlight.push({ block, length: workspace.start('sortBlock', { ordering: job.ordering, block }, block.length) });
    }
    while (inFlight.length > 0) await storeOldest();
    const sources = runs.sources();
    if (sources.length > 1) yield* mergeRecords(sources, job);
    else for await (const run of sources[0] ?? []) yield* copies(run);
  } finally {
    workspace.close();
    await runs.close();
  }
}

/** Cuts the input into blocks of whole records. */
async function* readBlocks(inputs: readonly ByteSource[], workspace: Workspace): AsyncGenerator<Uint8Array> {
  const { ordering, limits } = workspace.job;
  const blockBytes = Math.floor(limits.memoryBytes * BLOCK_SHARE);
  const reader = new RecordReader(inputs, ordering.recordSeparator);
  let bytes = workspace.borrow(Math.min(FIRST_BLOCK_BYTES, blockBytes));
  try {
    for (;;) {
      bytes = await reader.fill(bytes);
      if (reader.bytesRead > limits.inputBytes) throw new LimitError('limits.fileBytes', limits.inputBytes);
      if (reader.atEnd) break;
      if (reader.bytesRead > LARGE_BYTES) await workspace.awaitTurn();
      if (bytes.length < blockBytes) {
        bytes = workspace.resize(bytes, Math.min(bytes.length * GROWTH, blockBytes));
        continue;
      }
      const block = bytes.subarray(0, wholeRecordsLength(bytes, ordering.recordSeparator));
      if (block.length === 0) {
        throw new CommandError(`a record is longer than ${blockBytes} bytes, a quarter of limits.sortMemoryBytes`);
      }
      bytes = workspace.borrow(blockBytes, bytes.subarray(block.length));
      yield block;
    }
    if (bytes.length > 0) yield bytes;
  } finally {
    await reader.close();
  }
}
