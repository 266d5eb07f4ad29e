import { fromEbcdic } from '@zsandbox/shared/codepages';
import type { Command, CommandContext, Input } from '../command';
import { TextBuffer } from './lines';

const ROW_BYTES = 16;
const HEX_WIDTH = 35;

export const hex: Command = {
  name: 'hex',
  summary: 'Display the bytes of a file in hexadecimal, beside their EBCDIC text',
  options: [],
  operands: { syntax: '[path]', max: 1 },
  inputFiles: (args) => args.operands,
  async run(context, { operands }) {
    return (await context.forEachInput(operands, (input) => dump(context, input))) ? 0 : 1;
  },
};

async function dump({ stdout }: CommandContext, input: Input): Promise<void> {
  const output = new TextBuffer(stdout);
  let rest = Buffer.alloc(0);
  let offset = 0;
  for await (const chunk of input) {
    rest = Buffer.concat([rest, chunk]);
    for (; rest.length >= ROW_BYTES; rest = rest.subarray(ROW_BYTES), offset += ROW_BYTES) {
      output.add(row(offset, rest.subarray(0, ROW_BYTES)));
      if (output.full) await output.flush();
    }
  }
  if (rest.length > 0) output.add(row(offset, rest));
  await output.flush();
}

function row(offset: number, bytes: Buffer): string {
  const words = bytes.toString('hex').replace(/.{8}(?=.)/g, '$& ');
  const numbers = `${offset.toString(16).padStart(8, '0')}  ${words.padEnd(HEX_WIDTH)}`;
  return `${numbers.toUpperCase()}  ${fromEbcdic(bytes).replace(/[^ -~]/g, '.')}\n`;
}
