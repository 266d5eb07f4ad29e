import singleByteTables from './single-byte.generated.json';
import { translateBytes } from './translate';

/** Bytes that mean the same in every EBCDIC page. The newline is 0x15, as on z/OS UNIX. */
export const EBCDIC_NEWLINE = 0x15;
export const EBCDIC_BLANK = 0x40;
export const EBCDIC_TAB = 0x05;
export const EBCDIC_SUB = 0x3f;

/** IBM-1047 and ISO8859-1 hold the same 256 characters, so each table undoes the other. */
export const EBCDIC_TO_LATIN1: Uint8Array = Buffer.from(singleByteTables['1047'], 'latin1');
export const LATIN1_TO_EBCDIC: Uint8Array = Buffer.from(
  EBCDIC_TO_LATIN1.map((_, byte) => EBCDIC_TO_LATIN1.indexOf(byte)),
);

const BEYOND_LATIN1 = /[\u0100-\u{10ffff}]/gu;

/** Encodes text as IBM-1047. Each character that the page lacks becomes SUB. */
export function toEbcdic(text: string): Buffer {
  return translateBytes(Buffer.from(text.replace(BEYOND_LATIN1, '\x1a'), 'latin1'), LATIN1_TO_EBCDIC);
}

/** Decodes IBM-1047, giving one UTF-16 code unit for each byte. */
export function fromEbcdic(bytes: Uint8Array): string {
  return translateBytes(bytes, EBCDIC_TO_LATIN1).toString('latin1');
}
