import { isDiskFull } from '@zsandbox/platform/errors';
import type { Command, CommandContext, Input, Output } from '../command';
import { CommandError } from '../errors';
import { type SortJob, sortThreads } from './job';
import { mergeRecords } from './merge-records';
import { parseOrdering } from './ordering';
import { sortRecords } from './sort-records';
import { sortSpec } from './spec';
import { requireTemporarySpace } from './temporary-space';
import { Turns } from './turns';

/** Each input of a merge holds buffers and an open file. More than this are sorted together, which gives the same result. */
const MAX_MERGED_INPUTS = 128;

const turns = new Turns();

export const sort: Command = {
  ...sortSpec,
  failureCode: 2,
  inputFiles: (args) => args.operands,
  async run(context, args) {
    const { host, shell, signal } = context;
    const { fileBytes, sortMemoryBytes } = host.config.limits;
    const job: SortJob = {
      ordering: parseOrdering(args),
      limits: { memoryBytes: sortMemoryBytes, inputBytes: fileBytes },
      scratchDirectory: context.scratchDir,
      pause: () => context.pause(),
      takeTurn: () =>
        turns.take({ line: shell.run, userid: host.user.userid, signal }, host.config.zfile.concurrentJobs),
      threads: sortThreads,
    };
    await requireTemporarySpace(context, args.value('T'));
    const inputs = await openInputs(context, args.operands);
    const outputPath = args.value('o');
    const file = outputPath === undefined ? undefined : await context.openOutput(outputPath);
    await writeAll(args.has('m') ? merged(inputs, job) : eachSorted(inputs, job), file ?? context.stdout);
    await file?.close();
    return 0;
  },
};

/** All are opened first, so that a missing one ends the command before it has written anything. */
async function openInputs(context: CommandContext, operands: readonly string[]): Promise<Input[]> {
  // Stdin can be read only once, however often it is named.
  const inputs = new Set<Input>();
  for (const operand of operands.length > 0 ? operands : ['-']) inputs.add(await context.openInput(operand));
  return [...inputs];
}

function merged(inputs: readonly Input[], job: SortJob): AsyncIterable<Uint8Array> {
  return inputs.length > MAX_MERGED_INPUTS ? sortRecords(inputs, job) : mergeRecords(inputs, job);
}

async function* eachSorted(inputs: readonly Input[], job: SortJob): AsyncGenerator<Uint8Array> {
  for (const input of inputs) yield* sortRecords([input], job);
}

async function writeAll(chunks: AsyncIterable<Uint8Array>, output: Output): Promise<void> {
  try {
    for await (const chunk of chunks) await output.write(chunk);
  } catch (error) {
    throw isDiskFull(error) ? new CommandError('cannot write a temporary file: No space left on device') : error;
  }
}
