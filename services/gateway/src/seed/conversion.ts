import type { SeedFileAttributes } from '@zsandbox/platform/config';
import { codePage, convertChunks, Converter, MalformedInputError, type CodePage } from '@zsandbox/shared/codepages';
import { SeedError, type Source } from './seed';

const DEFAULT_ENCODING = 'IBM-1047';
const SAMPLE_BYTES = 4096;
const NAME_ITS_ENCODING = 'Give it a seed rule with its sourceEncoding, or with encoding: binary.';

/** The longer marks come first, since UTF-32's begins with UTF-16's. */
const BYTE_ORDER_MARKS = [
  { hex: 'fffe0000', page: 'UTF-32LE' },
  { hex: '0000feff', page: 'UTF-32BE' },
  { hex: 'efbbbf', page: 'UTF-8' },
  { hex: 'fffe', page: 'UTF-16LE' },
  { hex: 'feff', page: 'UTF-16BE' },
];

export interface HostBytes {
  chunks: AsyncIterable<Buffer>;
  /** Undefined for bytes that were left as they are. */
  page: CodePage | undefined;
}

/** Unmarked UTF-16 is told from other bytes with zeros by being mostly ASCII, without control characters. */
function readsAsUtf16(sample: Buffer, page: string): boolean {
  const text = new TextDecoder(page).decode(sample);
  const ascii = text.replace(/[^\t-\r -~]/g, '');
  return sample.length % 2 === 0 && !/[^\P{Cc}\t-\r]/u.test(text) && ascii.length * 2 > text.length;
}

/** Text with a stray zero, as some exports leave, is neither clearly text nor clearly not. */
function isAlmostText(sample: Buffer): boolean {
  const zeros = sample.filter((byte) => byte === 0).length;
  return zeros * 16 < sample.length && !/[^\P{Cc}\0\t-\r]|\ufffd./su.test(sample.toString());
}

/** Undefined for what is not text. */
function savedEncoding(origin: string, sample: Buffer, declared: string | undefined): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(({ hex }) => sample.toString('hex', 0, 4).startsWith(hex));
  if (marked ?? declared) return marked?.page ?? declared;
  if (!sample.includes(0)) return 'UTF-8';
  if (isAlmostText(sample))
    throw new SeedError(origin, `it looks like text, but has a zero byte. ${NAME_ITS_ENCODING}`);
  return ['UTF-16LE', 'UTF-16BE'].find((page) => readsAsUtf16(sample, page));
}

/** A source of one chunk, as most are, need not be read again. */
async function sampled(source: Source): Promise<{ sample: Buffer; source: Source }> {
  const chunks: Buffer[] = [];
  for await (const chunk of source.read()) if (chunks.push(chunk) > 1) break;
  const sample = chunks[0]?.subarray(0, SAMPLE_BYTES) ?? Buffer.alloc(0);
  return { sample, source: chunks.length > 1 ? source : { ...source, read: () => chunks } };
}

async function* unchanged(source: Source): AsyncGenerator<Buffer> {
  yield* source.read();
}

async function* converted(source: Source, from: CodePage, to: CodePage): AsyncGenerator<Buffer> {
  const converter = new Converter(from, to, { lineEnds: 'from-crlf' });
  try {
    yield* convertChunks(source.read(), converter);
  } catch (error) {
    if (!(error instanceof MalformedInputError)) throw error;
    throw new SeedError(source.origin, `it is not ${from.name} text. ${NAME_ITS_ENCODING}`);
  }
  if (converter.substitutions === 0) return;
  const mend = 'Give it a seed rule with an encoding that has them, such as UTF-8.';
  throw new SeedError(source.origin, `${to.name} lacks ${converter.substitutions} of its characters. ${mend}`);
}

/** Text as it was saved becomes text in the host's code page, and nothing is lost without a word. */
export async function toHostBytes(
  unread: Source,
  { encoding = DEFAULT_ENCODING, sourceEncoding }: Pick<SeedFileAttributes, 'encoding' | 'sourceEncoding'>,
): Promise<HostBytes> {
  const { sample, source } = await sampled(unread);
  const saved = encoding === 'binary' ? undefined : savedEncoding(source.origin, sample, sourceEncoding);
  if (saved === undefined) return { chunks: unchanged(source), page: undefined };
  const page = codePage(encoding);
  return { chunks: converted(source, codePage(saved), page), page };
}
