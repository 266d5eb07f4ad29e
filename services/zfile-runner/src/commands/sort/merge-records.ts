import type { MergeResult } from './engine/merge-windows';
import type { SortJob } from './job';
import { type ByteSource, copies } from './record-reader';
import { Windows } from './windows';
import { Workspace } from './workspace';

/** Merges sorted inputs as a stream. Among equal keys, an earlier input comes first. */
export async function* mergeRecords(sources: readonly ByteSource[], job: SortJob): AsyncGenerator<Uint8Array> {
  const workspace = new Workspace(job);
  const inputs = new Windows(sources, workspace);
  let step: MergeResult = { length: 0, used: [] };
  let merged: Uint8Array = new Uint8Array(0);
  try {
    for (let finished = false; !finished;) {
      const windows = await inputs.refill(step.used);
      finished = windows.every(({ isLast }) => isLast);
      const size = windows.reduce((sum, { bytes }) => sum + bytes.length, 0);
      const into = new Uint8Array(workspace.borrow(2 ** Math.ceil(Math.log2(size + 1))).buffer);
      const next = workspace.start(
        'mergeWindows',
        { ordering: job.ordering, windows, into, previous: step.previous },
        size,
      );
      // The last step's output is written while a thread takes this step.
      yield* copies(merged);
      workspace.giveBack(merged);
      step = await next;
      merged = into.subarray(0, step.length);
    }
    yield* copies(merged);
  } finally {
    workspace.close();
    await inputs.close();
  }
}
