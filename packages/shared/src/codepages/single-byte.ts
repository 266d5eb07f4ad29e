import { type Codec, type Encoder, MalformedInputError, NO_BYTES, SUB, UNASSIGNED } from './code-page';
import { translateBytes } from './translate';

const NO_BYTE = -1;

class SingleByteEncoder implements Encoder {
  substitutions = 0;

  constructor(private readonly byteOf: Int16Array) {}

  write(text: string): Buffer {
    const { byteOf } = this;
    const bytes = Buffer.allocUnsafe(text.length);
    let length = 0;
    for (let index = 0; index < text.length; index++) {
      let byte = byteOf[text.charCodeAt(index)]!;
      if (byte === NO_BYTE) {
        byte = byteOf[SUB.charCodeAt(0)]!;
        this.substitutions++;
        if (text.codePointAt(index)! > 0xffff) index++;
      }
      bytes[length++] = byte;
    }
    return bytes.subarray(0, length);
  }

  end(): Buffer {
    return NO_BYTES;
  }
}

function encodingTable(characters: string): Int16Array {
  const byteOf = new Int16Array(0x10000).fill(NO_BYTE);
  for (let byte = 0xff; byte >= 0; byte--) byteOf[characters.charCodeAt(byte)] = byte;
  byteOf[UNASSIGNED.charCodeAt(0)] = NO_BYTE;
  return byteOf;
}

/** Stands in for iconv-lite's single-byte codec, which neither counts substitutions nor refuses unassigned bytes. */
export function singleByteCodec(name: string, characters: string): Codec {
  const unitOf = Uint16Array.from(characters, (character) => character.charCodeAt(0));
  const latin1Of = Uint8Array.from(unitOf);
  const beyondLatin1 = [...unitOf.keys()].filter((byte) => unitOf[byte]! > 0xff);
  let byteOf: Int16Array | undefined;

  function decode(bytes: Buffer): string {
    // Most text stays within ISO8859-1, which is quicker both to decode and to work on.
    if (!beyondLatin1.some((byte) => bytes.includes(byte))) return translateBytes(bytes, latin1Of).toString('latin1');
    const units = new Uint16Array(bytes.length);
    for (let index = 0; index < bytes.length; index++) units[index] = unitOf[bytes[index]!]!;
    const text = Buffer.from(units.buffer).toString('utf16le');
    if (text.includes(UNASSIGNED)) throw new MalformedInputError(name);
    return text;
  }

  return {
    characters,
    newline: characters.indexOf('\n'),
    createDecoder: () => ({ write: decode, end: () => '' }),
    createEncoder: () => new SingleByteEncoder((byteOf ??= encodingTable(characters))),
  };
}
