import { DiskFullError } from '@zsandbox/platform/errors';
import { EBCDIC_BLANK, EBCDIC_NEWLINE, type CodePage } from '@zsandbox/shared/codepages';
import type { HostSession } from '../mainframe';
import { isFixed, recordCapacity, type Layout } from './attributes';
import type { Body, DataSet } from './catalog';
import { DataSetError } from './errors';
import {
  BrokenRecordError,
  joinRecords,
  sliced,
  splitEvery,
  splitLines,
  splitPrefixed,
  trimmed,
  type Batches,
  type Chunks,
} from './records';

/** How records look as a stream of bytes: as lines, run together, or each after its length. */
export type StreamForm = TextForm | { type: 'binary' | 'record' };

export interface TextForm {
  type: 'text';
  newline: number;
  blank: number;
}

export const EBCDIC_TEXT: StreamForm = { type: 'text', newline: EBCDIC_NEWLINE, blank: EBCDIC_BLANK };
export const BINARY: StreamForm = { type: 'binary' };

/** For a page that has a newline byte. */
export function textForm(page: CodePage): TextForm {
  return { type: 'text', newline: page.newline!, blank: page.createEncoder().write(' ').at(-1)! };
}

export interface SavedBody extends Body {
  /** Whether some record was too long, and was cut. */
  truncated: boolean;
}

/** Whether the stored bytes have this form already. */
export function isStoredAs(layout: Layout, { type }: StreamForm): boolean {
  return type === (isFixed(layout) ? 'binary' : 'record');
}

/** Up to `count` records from the one at the index `first`. Fixed records are found without reading those before. */
export function storedRecords(
  host: HostSession,
  layout: Layout,
  { content }: Body,
  first = 0,
  count = Infinity,
): Batches {
  if (!isFixed(layout)) return sliced(splitPrefixed(host.contents.read(content)), first, count);
  const offsetOf = (index: number): number => Math.min(index * layout.lrecl, content.size);
  return splitEvery(
    host.contents.read(content, { start: offsetOf(first), end: offsetOf(first + count) }),
    layout.lrecl,
  );
}

/** As text, fixed records lose their trailing blanks. */
export function toStream(layout: Layout, records: Batches, form: StreamForm): AsyncGenerator<Buffer> {
  if (form.type !== 'text') return joinRecords(records, { prefixed: form.type === 'record' });
  return joinRecords(isFixed(layout) ? trimmed(records, form.blank) : records, { newline: form.newline });
}

export function fromStream(layout: Layout, chunks: Chunks, form: StreamForm): Batches {
  if (form.type === 'text') return splitLines(chunks, form.newline);
  return form.type === 'record' ? splitPrefixed(chunks) : splitEvery(chunks, recordCapacity(layout));
}

/** Stores records for a data set, cut or padded to fit. It does not change until a commit takes the result. */
export async function saveRecords(
  host: HostSession,
  dataSet: DataSet,
  batches: Batches,
  padding: number,
): Promise<SavedBody> {
  const capacity = recordCapacity(dataSet);
  const tally = { records: 0, truncated: false };
  const cut = (record: Buffer): Buffer => {
    if (record.length <= capacity) return record;
    tally.truncated = true;
    return record.subarray(0, capacity);
  };
  async function* fitted(): Batches {
    for await (const records of batches) {
      tally.records += records.length;
      yield records.map(cut);
    }
  }
  const framing = isFixed(dataSet) ? { pad: { length: capacity, byte: padding } } : { prefixed: true };
  try {
    return { content: await host.contents.save(joinRecords(fitted(), framing)), ...tally };
  } catch (error) {
    const { name } = dataSet;
    if (error instanceof DiskFullError) throw new DataSetError('noSpace', { name }, error.message);
    throw error instanceof BrokenRecordError ? new DataSetError('badRecords', { name }) : error;
  }
}
