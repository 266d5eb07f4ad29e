import { type Codec, type Decoder, type Encoder, MalformedInputError, UNASSIGNED } from './code-page';
import { EBCDIC_NEWLINE, EBCDIC_SUB } from './ibm-1047';

/** A page as it is generated. A code above 0xFF is double-byte. */
export interface ShiftCodedTable {
  /** The character of each single byte. */
  singles: string;
  /** The characters of consecutive codes, by the first code. */
  runs: Record<string, string>;
  /** Codes that stand for two characters, such as a letter and its accent. */
  sequences: Record<string, string>;
  /** Characters whose code is not simply the one that decodes to them. */
  oneWay: Record<string, number>;
}

interface Mappings {
  textOf: Map<number, string>;
  codeOf: Map<string, number>;
  sequenceStarts: Set<string>;
}

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;

function expand(table: ShiftCodedTable): Mappings {
  const textOf = new Map<number, string>();
  for (const [first, run] of Object.entries({ 0: table.singles, ...table.runs })) {
    [...run].forEach((character, index) => {
      if (character !== UNASSIGNED) textOf.set(Number(first) + index, character);
    });
  }
  for (const [code, text] of Object.entries(table.sequences)) textOf.set(Number(code), text);
  const codeOf = new Map([...textOf].map(([code, text]) => [text, code]));
  for (const [character, code] of Object.entries(table.oneWay)) codeOf.set(character, code);
  return { textOf, codeOf, sequenceStarts: new Set(Object.values(table.sequences).map((text) => text.charAt(0))) };
}

class ShiftDecoder implements Decoder {
  private shifted = false;
  private lead: number | undefined;

  constructor(
    private readonly name: string,
    private readonly mappings: Mappings,
  ) {}

  write(bytes: Buffer): string {
    let text = '';
    for (const byte of bytes) {
      if (this.lead !== undefined) {
        text += this.lookUp((this.lead << 8) | byte);
        this.lead = undefined;
      } else if (byte === SHIFT_OUT || byte === SHIFT_IN) this.shifted = byte === SHIFT_OUT;
      else if (!this.shifted) text += this.lookUp(byte);
      else if (byte === 0) throw new MalformedInputError(this.name);
      else this.lead = byte;
    }
    return text;
  }

  end(): string {
    if (this.lead !== undefined) throw new MalformedInputError(this.name);
    return '';
  }

  private lookUp(code: number): string {
    const text = this.mappings.textOf.get(code);
    if (text === undefined) throw new MalformedInputError(this.name);
    return text;
  }
}

class ShiftEncoder implements Encoder {
  substitutions = 0;
  private shifted = false;
  /** A character that may share one code with the next. */
  private held = '';
  private output: number[] = [];

  constructor(private readonly mappings: Mappings) {}

  write(text: string): Buffer {
    const { codeOf, sequenceStarts } = this.mappings;
    for (const character of text) {
      if (this.held && codeOf.has(this.held + character)) {
        this.held += character;
        this.release();
        continue;
      }
      this.release();
      if (sequenceStarts.has(character)) this.held = character;
      else this.put(character);
    }
    return this.takeOutput();
  }

  end(): Buffer {
    this.release();
    this.shift(false);
    return this.takeOutput();
  }

  private release(): void {
    if (this.held) this.put(this.held);
    this.held = '';
  }

  private put(text: string): void {
    let code = this.mappings.codeOf.get(text);
    if (code === undefined) {
      code = EBCDIC_SUB;
      this.substitutions++;
    }
    this.shift(code > 0xff);
    if (this.shifted) this.output.push(code >>> 8);
    this.output.push(code & 0xff);
  }

  private shift(shifted: boolean): void {
    if (shifted !== this.shifted) this.output.push(shifted ? SHIFT_OUT : SHIFT_IN);
    this.shifted = shifted;
  }

  private takeOutput(): Buffer {
    const bytes = Buffer.from(this.output);
    this.output = [];
    return bytes;
  }
}

/** An EBCDIC page in which 0x0E opens and 0x0F closes a run of double-byte characters. The table unfolds on first use. */
export function shiftCodedCodec(name: string, table: ShiftCodedTable): Codec {
  let mappings: Mappings | undefined;
  return {
    newline: EBCDIC_NEWLINE,
    createDecoder: () => new ShiftDecoder(name, (mappings ??= expand(table))),
    createEncoder: () => new ShiftEncoder((mappings ??= expand(table))),
  };
}
