import { type CodePage, convertChunks, Converter } from '@zsandbox/shared/codepages';
import { type ByteSource, readAll } from '@zsandbox/shared/records';
import type { RestRequest } from '../requests';
import type { Chunks } from './content';
import type { TextFormat } from './format';
import { warnOfSubstitutions } from './warnings';

/** Bytes in memory, or a stream with its length if that is known. */
export type OutgoingBody = Buffer | { length: number | undefined; open(): Chunks };

const IN_MEMORY_BYTES = 256 * 1024;
/** Up to this size, a Content-Length is worth converting the text twice. */
const MEASURED_BYTES = 32 * 1024 * 1024;

export function plainBody(source: ByteSource): OutgoingBody {
  return source.bytes ?? { length: source.size, open: () => source.read(0, source.size) };
}

/** The text in the client's charset. Errors and warnings must go before the body, so a risky conversion is tried first. */
export async function convertedBody(
  request: RestRequest,
  source: ByteSource,
  page: CodePage,
  { charset, crlf }: TextFormat,
): Promise<OutgoingBody> {
  const createConverter = (): Converter => new Converter(page, charset, { lineEnds: crlf ? 'to-crlf' : undefined });
  const converter = createConverter();
  if (source.size <= IN_MEMORY_BYTES) {
    const bytes = converter.finish(source.bytes ?? (await readAll(source)));
    warnOfSubstitutions(request, converter.substitutions, charset.name);
    return bytes;
  }
  const open = (): Chunks => convertChunks(source.read(0, source.size), createConverter());
  if (converter.alwaysExact && converter.keepsLength) return { length: source.size, open };
  if (converter.alwaysExact && source.size > MEASURED_BYTES) return { length: undefined, open };
  let length = 0;
  for await (const chunk of convertChunks(source.read(0, source.size), converter)) length += chunk.length;
  warnOfSubstitutions(request, converter.substitutions, charset.name);
  return { length, open };
}
