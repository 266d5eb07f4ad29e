import {
  createDataSet,
  findDataSet,
  splitLines,
  transfer,
  type DataSetSession,
  type TransferOptions,
} from '@zsandbox/host/datasets';
import { openFile } from '@zsandbox/host/files';
import { EBCDIC_NEWLINE } from '@zsandbox/shared/codepages';
import { DATA_SET_NAME } from '../../operands/values';
import { defineCommand } from '../command';
import { COPY_OPERANDS, reportCopy, transferOptions } from './copying';
import { PATH_NAME } from './names';
import { absolutePath, sessionOf } from './session';

const RECORD_LENGTH = { least: 255, most: 32_756 };
const DESCRIPTOR_BYTES = 4;
/** Less than a track holds, since each line gains a descriptor. */
const BYTES_PER_TRACK = 40_000;

/** A sequential data set of variable records, long enough for the file's longest line. */
async function createFor(host: DataSetSession, name: string, path: string, { type }: TransferOptions): Promise<void> {
  const { content } = await openFile(host, path);
  let lrecl = RECORD_LENGTH.least;
  for await (const lines of type === 'binary' ? [] : splitLines(host.contents.read(content), EBCDIC_NEWLINE)) {
    lrecl = lines.reduce((longest, line) => Math.max(longest, line.length + DESCRIPTOR_BYTES), lrecl);
  }
  const tracks = Math.ceil((content.size + 1) / BYTES_PER_TRACK);
  const space = { primary: tracks, secondary: tracks };
  await createDataSet(host, name, { recfm: 'VB', lrecl: Math.min(lrecl, RECORD_LENGTH.most), ...space });
}

export const oget = defineCommand({
  name: 'OGET',
  purpose: 'Copies a UNIX file to a member, or to a sequential data set, which it creates if need be.',
  operands: {
    source: { positional: true, value: PATH_NAME, required: true },
    target: { positional: true, value: DATA_SET_NAME, required: true },
    ...COPY_OPERANDS,
  },
  run({ source, target, ...rest }, context) {
    const [host, path, options] = [
      sessionOf(context),
      absolutePath(context, source),
      transferOptions(rest, 'FROM1047'),
    ];
    const copy = async (): Promise<{ truncated: boolean }> => {
      if (!target.member && !(await findDataSet(host, target.name))) await createFor(host, target.name, path, options);
      return transfer(host, [{ path }], target, options);
    };
    return reportCopy(context, copy());
  },
});
