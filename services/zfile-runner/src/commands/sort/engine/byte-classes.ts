import { EBCDIC_BLANK, EBCDIC_TAB, EBCDIC_TO_LATIN1, LATIN1_TO_EBCDIC } from '@zsandbox/shared/codepages';

function byteClass(pattern: RegExp): (byte: number) => boolean {
  const members = Uint8Array.from(EBCDIC_TO_LATIN1, (code) => Number(pattern.test(String.fromCharCode(code))));
  return (byte) => members[byte] === 1;
}

export const isBlank = (byte: number): boolean => byte === EBCDIC_BLANK || byte === EBCDIC_TAB;
export const isAlphanumeric = byteClass(/[A-Za-z0-9]/);
export const isDictionary = byteClass(/[A-Za-z0-9 \t\n]/);
export const isPrintable = byteClass(/[ -~\xa0-\xff]/);

const isLowerCase = byteClass(/[a-z]/);

export function foldCase(byte: number): number {
  return isLowerCase(byte) ? LATIN1_TO_EBCDIC[EBCDIC_TO_LATIN1[byte]! - 0x20]! : byte;
}
