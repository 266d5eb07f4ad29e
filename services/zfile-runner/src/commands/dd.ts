import { findStat } from '@zsandbox/host/files';
import { translateBytes } from '@zsandbox/shared/codepages';
import type { Command, CommandContext } from './command';
import { conversionTable } from './dd-conversions';
import { CommandError, UsageError } from './errors';

const BLOCK_BYTES = 512;

interface Operands {
  if?: string;
  of?: string;
  conv: string[];
}

export const dd: Command = {
  name: 'dd',
  summary: 'Convert and copy a file',
  options: [],
  operands: {
    syntax: '[if=inpath] [of=outpath] [conv=ascii|ebcdic|lcase|ucase,...]',
    terms: [
      { syntax: 'if=inpath', summary: 'Read this file instead of stdin' },
      { syntax: 'of=outpath', summary: 'Write this file instead of stdout' },
      { syntax: 'conv=ascii', summary: 'Convert from EBCDIC to ASCII' },
      { syntax: 'conv=ebcdic', summary: 'Convert from ASCII to EBCDIC' },
      { syntax: 'conv=lcase', summary: 'Convert to lower case' },
      { syntax: 'conv=ucase', summary: 'Convert to upper case' },
    ],
  },
  inputFiles: (args) => args.operands.filter((word) => word.startsWith('if=')).map((word) => word.slice('if='.length)),
  async run(context, args) {
    const operands = parseOperands(args.operands);
    const table = conversionTable(operands.conv);
    const started = performance.now();
    // To dd, a hyphen is a file's name like any other.
    const input = operands.if ? await context.openInput(operands.if === '-' ? './-' : operands.if) : context.stdin;
    const file = operands.of ? await context.openOutput(operands.of) : undefined;
    if (operands.if && operands.of) await refuseSameFile(context, operands.if, operands.of);
    let bytes = 0;
    for await (const chunk of input) {
      bytes += chunk.length;
      await (file ?? context.stdout).write(table ? translateBytes(chunk, table) : chunk);
    }
    await file?.close();
    await context.stderr.print(report(bytes, performance.now() - started));
    return 0;
  },
};

function parseOperands(words: readonly string[]): Operands {
  const operands: Operands = { conv: [] };
  for (const word of words) {
    const [, name, value] = /^(if|of|conv)=([^]*)$/.exec(word) ?? [];
    if (name === undefined) throw new UsageError(`unknown operand ${word}`);
    if (!value) throw new UsageError(`no value specified for ${name}`);
    if (name !== 'if' && name !== 'of') operands.conv.push(...value.split(','));
    else if (operands[name] === undefined) operands[name] = value;
    else throw new UsageError(`${name} is specified twice`);
  }
  return operands;
}

/** The host empties the output before it reads the input, so what would seem to work here would lose the file there. */
async function refuseSameFile(context: CommandContext, inputPath: string, outputPath: string): Promise<void> {
  const [input, output] = await Promise.all(
    [inputPath, outputPath].map((path) => findStat(context.host, context.resolve(path))),
  );
  if (input && input.id === output?.id) {
    throw new CommandError(
      `${inputPath} and ${outputPath} are the same file, which would be emptied before it is read`,
    );
  }
}

function report(bytes: number, milliseconds: number): string {
  const blocks = `${Math.floor(bytes / BLOCK_BYTES)}.${bytes % BLOCK_BYTES === 0 ? 0 : 1}`;
  const seconds = Math.max(1, Math.floor(milliseconds / 1000));
  const rate = Math.floor(bytes / seconds);
  return `${blocks} records in\n${blocks} records out\n${bytes} bytes transferred in ${seconds} secs (${rate} bytes/sec)\n`;
}
