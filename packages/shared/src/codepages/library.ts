import iconv from 'iconv-lite';
import { type Codec, type Decoder, type Encoder, MalformedInputError, NO_BYTES, SUB, UNASSIGNED } from './code-page';
import { singleByteCodec } from './single-byte';

/** Text this long without a blank is nearly all multi-byte characters, which the decoders do carry over correctly. */
const MAX_HELD_BYTES = 1 << 20;
const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

type Definition = string | { type: string; [option: string]: unknown } | (new () => iconv.Codec);

/** iconv-lite's table of encodings. It has no call to register one, and fills the table at the first look-up. */
export function libraryEncodings(): Record<string, Definition | undefined> {
  iconv.getCodec('utf8');
  return iconv.encodings!;
}

function familyOf(key: string): string | undefined {
  const definition = libraryEncodings()[key];
  return typeof definition === 'object' ? definition.type : undefined;
}

function countSubs(text: string): number {
  return text.split(SUB).length - 1;
}

/**
 * iconv-lite's decoders can lose a character when one is split between writes, so input is handed over up to a blank or
 * a control, which is never part of a longer code.
 */
function strictDecoder(name: string, key: string): Decoder {
  const decoder = iconv.getDecoder(key);
  let held: Buffer[] = [];
  let heldBytes = 0;
  function check(text: string): string {
    if (text.includes(UNASSIGNED) || /\p{Surrogate}/u.test(text)) throw new MalformedInputError(name);
    return text;
  }
  return {
    write(chunk) {
      const length = heldBytes > MAX_HELD_BYTES ? chunk.length : chunk.findLastIndex((byte) => byte <= 0x20) + 1;
      const ready = length > 0 ? Buffer.concat([...held, chunk.subarray(0, length)]) : NO_BYTES;
      if (length > 0) [held, heldBytes] = [[], 0];
      held.push(chunk.subarray(length));
      heldBytes += chunk.length - length;
      return check(decoder.write(ready));
    },
    end: () => check(decoder.write(Buffer.concat(held)) + (decoder.end() || '')),
  };
}

/** SUB is never part of a longer code in these pages, so each one beyond those in the text is a substitution. */
function countingEncoder(key: string): Encoder {
  const encoder = Object.assign(iconv.getEncoder(key), { defaultCharSingleByte: SUB.charCodeAt(0) });
  const counting = {
    substitutions: 0,
    write(text: string): Buffer {
      const bytes = encoder.write(text);
      counting.substitutions += countSubs(bytes.toString('latin1')) - countSubs(text);
      return bytes;
    },
    end: () => encoder.end() ?? NO_BYTES,
  };
  return counting;
}

function losslessEncoder(key: string): Encoder {
  const encoder = iconv.getEncoder(key);
  return { substitutions: 0, write: (text) => encoder.write(text), end: () => encoder.end() ?? NO_BYTES };
}

/** The encoding that iconv-lite keeps under `key`, made strict. */
export function libraryCodec(name: string, key: string): Codec {
  const createDecoder = (): Decoder => strictDecoder(name, key);
  switch (familyOf(key)) {
    case '_sbcs':
      return singleByteCodec(name, iconv.decode(EVERY_BYTE, key));
    case '_dbcs':
      return { newline: 0x0a, createDecoder, createEncoder: () => countingEncoder(key) };
    default:
      return { unicode: true, createDecoder, createEncoder: () => losslessEncoder(key) };
  }
}
