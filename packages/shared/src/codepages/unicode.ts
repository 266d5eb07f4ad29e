import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { type Codec, type Decoder, type Encoder, MalformedInputError, NO_BYTES } from './code-page';

export const BYTE_ORDER_MARK = '\ufeff';

/** One way to write Unicode. iconv-lite's decoders pass over faults, so these are strict ones. */
interface Form {
  /** How many of the bytes hold whole characters. */
  wholeLength(bytes: Buffer): number;
  /** Undefined if the bytes are malformed. */
  decode(bytes: Buffer): string | undefined;
}

const UTF_8: Form = {
  wholeLength(bytes) {
    for (let tail = 1; tail <= Math.min(3, bytes.length); tail++) {
      const byte = bytes[bytes.length - tail]!;
      const leadingOnes = Math.clz32(~byte << 24);
      if (leadingOnes !== 1) return leadingOnes > tail ? bytes.length - tail : bytes.length;
    }
    return bytes.length;
  },
  decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined),
};

function utf16(littleEndian: boolean): Form {
  return {
    wholeLength(bytes) {
      const length = bytes.length & ~1;
      const endsInHighSurrogate = length > 0 && bytes[length - (littleEndian ? 1 : 2)]! >>> 2 === 0xd8 >>> 2;
      return endsInHighSurrogate ? length - 2 : length;
    },
    decode(bytes) {
      const text = (littleEndian ? bytes : Buffer.from(bytes).swap16()).toString('utf16le');
      return /\p{Surrogate}/u.test(text) ? undefined : text;
    },
  };
}

function utf32(littleEndian: boolean): Form {
  return {
    wholeLength: (bytes) => bytes.length & ~3,
    decode(bytes) {
      let text = '';
      for (let offset = 0; offset < bytes.length; offset += 4) {
        const point = littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
        if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return undefined;
        text += String.fromCodePoint(point);
      }
      return text;
    },
  };
}

/** A byte-order mark decides; without one, a first character from ISO8859-1 does; the standard's default is big-endian. */
export function startsLittleEndian([first, second]: Buffer): boolean {
  return (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
}

class UnicodeDecoder implements Decoder {
  private form: Form | undefined;
  private partial: Buffer = NO_BYTES;
  private started = false;

  constructor(
    private readonly name: string,
    private readonly chooseForm: (start: Buffer) => Form | undefined,
  ) {}

  get midCharacter(): boolean {
    return this.partial.length > 0;
  }

  pastStart(): void {
    this.started = true;
  }

  write(chunk: Buffer): string {
    const bytes = this.partial.length > 0 ? Buffer.concat([this.partial, chunk]) : chunk;
    this.form ??= this.chooseForm(bytes);
    const length = this.form?.wholeLength(bytes) ?? 0;
    this.partial = Buffer.from(bytes.subarray(length));
    if (length === 0) return '';
    const text = this.form?.decode(bytes.subarray(0, length));
    if (text === undefined) throw new MalformedInputError(this.name);
    const marked = !this.started && text.startsWith(BYTE_ORDER_MARK);
    this.started = true;
    return marked ? text.slice(1) : text;
  }

  end(): string {
    if (this.partial.length > 0) throw new MalformedInputError(this.name);
    return '';
  }
}

function encoder(encoding: string, prefix = ''): Encoder {
  return {
    substitutions: 0,
    write(text) {
      if (text === '') return NO_BYTES;
      const bytes = iconv.encode(prefix + text, encoding);
      prefix = '';
      return bytes;
    },
    end: () => NO_BYTES,
  };
}

function fixedOrder(name: string, form: Form): Codec {
  return {
    unicode: true,
    createDecoder: () => new UnicodeDecoder(name, () => form),
    createEncoder: () => encoder(name),
  };
}

function markedOrder(name: string, form: (littleEndian: boolean) => Form): Codec {
  const choose = (start: Buffer): Form | undefined => (start.length < 2 ? undefined : form(startsLittleEndian(start)));
  return {
    unicode: true,
    createDecoder: () => new UnicodeDecoder(name, choose),
    createEncoder: () => encoder(`${name}BE`, BYTE_ORDER_MARK),
  };
}

export const UNICODE_CODECS = new Map<string, Codec>([
  ['UTF-8', { ...fixedOrder('UTF-8', UTF_8), newline: 0x0a }],
  ['UTF-16', markedOrder('UTF-16', utf16)],
  ['UTF-16BE', fixedOrder('UTF-16BE', utf16(false))],
  ['UTF-16LE', fixedOrder('UTF-16LE', utf16(true))],
  ['UTF-32', markedOrder('UTF-32', utf32)],
  ['UTF-32BE', fixedOrder('UTF-32BE', utf32(false))],
  ['UTF-32LE', fixedOrder('UTF-32LE', utf32(true))],
  ['UCS-2', { ...markedOrder('UTF-16', utf16), createEncoder: () => encoder('UTF-16BE') }],
]);
