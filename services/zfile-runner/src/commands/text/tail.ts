import { findStat, openFile } from '@zsandbox/host/files';
import { EBCDIC_NEWLINE } from '@zsandbox/shared/codepages';
import { selectRecords, sliceOf, type ByteSource } from '@zsandbox/shared/records';
import type { Command, CommandContext, Input } from '../command';
import { CommandError } from '../errors';
import { parseCount } from './counts';
import { chosenPortion, showPortions, type Unit } from './portion';

const MAX_HELD_BYTES = 64 * 1024 * 1024;
/** Small chunks are joined up to this size, so that holding many costs no more than their bytes. */
const SMALL_CHUNK = 4096;
/** A larger file is read from its end. */
const SMALL_FILE = 1024 * 1024;

export const tail: Command = {
  name: 'tail',
  summary: 'Display the end of files',
  options: [
    { letter: 'c', value: 'count', summary: 'Display this many bytes; +count starts at that byte' },
    { letter: 'n', value: 'count', summary: 'Display this many lines (10 by default); +count starts at that line' },
  ],
  operands: { syntax: '[path ...]' },
  numberOption: 'n',
  inputFiles: (args) => (args.options.some(({ value }) => value.startsWith('+')) ? args.operands : []),
  async run(context, args) {
    const { unit, amount } = chosenPortion(args);
    const count = parseCount(unit.letter, amount.replace(/^[-+]/, ''));
    return showPortions(context, args.operands, async function* (input, operand) {
      if (amount.startsWith('+')) yield* skip(input, unit, count - 1);
      else {
        const file = operand === '-' ? undefined : await openLargeFile(context, operand);
        yield* file ? lastOfFile(file, unit, count) : last(input, unit, count);
      }
    });
  },
};

async function openLargeFile(context: CommandContext, operand: string): Promise<ByteSource | undefined> {
  const { host } = context;
  const path = context.resolve(operand);
  if (((await findStat(host, path))?.size ?? 0) <= SMALL_FILE) return undefined;
  const { content } = await openFile(host, path);
  return { size: content.size, read: (start, end) => host.contents.read(content, { start, end }) };
}

async function* lastOfFile(file: ByteSource, unit: Unit, wanted: number): Input {
  const end =
    unit.letter === 'c'
      ? sliceOf(file, Math.max(file.size - wanted, 0), file.size)
      : await selectRecords(file, EBCDIC_NEWLINE, { tail: wanted });
  yield* end.read(0, end.size);
}

async function* skip(chunks: Input | Buffer[], unit: Unit, unwanted: number): Input {
  let left = Math.max(unwanted, 0);
  for await (const chunk of chunks) {
    const { count, end } = unit.advance(chunk, left);
    left -= count;
    if (end < chunk.length) yield chunk.subarray(end);
  }
}

async function* last(input: Input, unit: Unit, wanted: number): Input {
  const held: { chunk: Buffer; count: number }[] = [];
  let heldCount = 0;
  let heldBytes = 0;
  for await (const chunk of input) {
    const { count } = unit.advance(chunk, Infinity);
    const newest = held.at(-1);
    if (newest && newest.chunk.length + chunk.length <= SMALL_CHUNK) {
      newest.chunk = Buffer.concat([newest.chunk, chunk]);
      newest.count += count;
    } else if (chunk.length > 0) held.push({ chunk, count });
    heldCount += count;
    heldBytes += chunk.length;
    for (let oldest = held[0]; oldest && heldCount - oldest.count > wanted; oldest = held[0]) {
      held.shift();
      heldCount -= oldest.count;
      heldBytes -= oldest.chunk.length;
    }
    if (heldBytes > MAX_HELD_BYTES) {
      throw new CommandError(`the end asked for is over the limit of ${MAX_HELD_BYTES} bytes; use +count instead`);
    }
  }
  const chunks = held.map(({ chunk }) => chunk);
  const final = chunks.at(-1);
  if (final && wanted > 0) yield* skip(chunks, unit, heldCount + Number(unit.endsOpen(final)) - wanted);
}
