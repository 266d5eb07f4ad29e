import { type CodePage, type Decoder, type Encoder, NO_BYTES, UNASSIGNED } from './code-page';
import { findShortcut, type Shortcut } from './shortcuts';

export interface ConverterOptions {
  /** `from-crlf` turns each CR LF into a newline, and `to-crlf` each newline into CR LF. */
  lineEnds?: 'from-crlf' | 'to-crlf';
}

/**
 * Converts one stream between two code pages. Chunks may break anywhere.
 * `write` and `end` throw `MalformedInputError`; a byte-order mark on Unicode input is dropped.
 */
export class Converter {
  /** Whether each byte gives exactly one. */
  readonly keepsLength: boolean;
  /** Whether any input at all converts without an error or a substitution. */
  readonly alwaysExact: boolean;

  private readonly shortcut: Shortcut | undefined;
  private decoder: Decoder | undefined;
  private encoder: Encoder | undefined;
  private tookShortcut = false;
  private heldReturn = '';

  constructor(
    private readonly from: CodePage,
    private readonly to: CodePage,
    private readonly options: ConverterOptions = {},
  ) {
    const shortcut = findShortcut(from, to);
    const readsAnything = from.characters?.includes(UNASSIGNED) === false;
    this.shortcut = options.lineEnds ? undefined : shortcut;
    this.keepsLength = Boolean(from.characters && to.characters && !options.lineEnds);
    this.alwaysExact = Boolean(shortcut?.total || (readsAnything && to.unicode));
  }

  /** How many characters have become SUB so far. */
  get substitutions(): number {
    return this.encoder?.substitutions ?? 0;
  }

  write(chunk: Buffer): Buffer {
    if (chunk.length === 0) return NO_BYTES;
    const converted = this.decoder?.midCharacter ? undefined : this.shortcut?.convert(chunk);
    if (converted) {
      this.tookShortcut = true;
      return converted;
    }
    this.decoder ??= this.from.createDecoder();
    this.encoder ??= this.to.createEncoder();
    if (this.tookShortcut) this.decoder.pastStart?.();
    return this.encoder.write(this.changeLineEnds(this.decoder.write(chunk)));
  }

  end(): Buffer {
    if (!this.decoder || !this.encoder) return NO_BYTES;
    const text = this.changeLineEnds(this.decoder.end()) + this.heldReturn;
    return Buffer.concat([this.encoder.write(text), this.encoder.end()]);
  }

  /** Converts the last chunk, or the only one. */
  finish(chunk: Buffer): Buffer {
    const body = this.write(chunk);
    const rest = this.end();
    return rest.length === 0 ? body : Buffer.concat([body, rest]);
  }

  private changeLineEnds(text: string): string {
    if (this.options.lineEnds === undefined) return text;
    if (this.options.lineEnds === 'to-crlf') return text.replaceAll('\n', '\r\n');
    const joined = this.heldReturn + text;
    this.heldReturn = joined.endsWith('\r') ? '\r' : '';
    return joined.slice(0, joined.length - this.heldReturn.length).replaceAll('\r\n', '\n');
  }
}

/** Passes a stream of chunks through a converter. */
export async function* convertChunks(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  converter: Converter,
): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    const converted = converter.write(chunk);
    if (converted.length > 0) yield converted;
  }
  const rest = converter.end();
  if (rest.length > 0) yield rest;
}
