/** Turns bytes into text. A character may be split across writes; a surrogate pair never comes out split. */
export interface Decoder {
  /** Set while part of a character is held back. Only the decoders that a shortcut may bypass need tell. */
  readonly midCharacter?: boolean;
  /** Says that earlier bytes bypassed the decoder, so what follows cannot be a byte-order mark. */
  pastStart?(): void;
  write(bytes: Buffer): string;
  end(): string;
}

/** Turns text into bytes, writing SUB for each character that the page lacks. */
export interface Encoder {
  readonly substitutions: number;
  write(text: string): Buffer;
  end(): Buffer;
}

export interface Codec {
  /** The byte that ends a line and occurs nowhere else. Absent where there is none, as in UTF-16. */
  readonly newline?: number;
  /** For a single-byte page, the character of each byte, with `UNASSIGNED` in the gaps. */
  readonly characters?: string;
  /** Set when the page can write every character. */
  readonly unicode?: boolean;
  createDecoder(): Decoder;
  createEncoder(): Encoder;
}

export interface CodePage extends Codec {
  /** The name as the host prints it: `IBM-037`, `ISO8859-1`, `UTF-8`. */
  readonly name: string;
  /** Absent for a page that IBM has not numbered. */
  readonly ccsid?: number;
  readonly ebcdic: boolean;
}

export const UNASSIGNED = '\ufffd';
export const SUB = '\x1a';
export const NO_BYTES = Buffer.alloc(0);

export class MalformedInputError extends Error {
  constructor(readonly pageName: string) {
    super(`The data is not well-formed ${pageName}.`);
  }
}
