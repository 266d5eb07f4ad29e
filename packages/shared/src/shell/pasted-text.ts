import type { Scanner } from './scanner';

const TYPESET_DASHES = /[\u2010-\u2015\u2212]/g;
const CURLY_QUOTE = /[\u2018-\u201f]/;

/** Manuals typeset the dash of an option as one that IBM-1047 does not have. */
export function withPlainDashes(text: string): string {
  return text.replace(TYPESET_DASHES, '-');
}

/** The message names a curly quote by its code point, because the host has no way to display one. */
export function checkCharacters(scanner: Scanner): void {
  const nul = scanner.text.indexOf('\0');
  if (nul >= 0) throw scanner.error('a command cannot hold a NUL character', nul);

  const index = scanner.text.search(CURLY_QUOTE);
  if (index < 0) return;
  const code = scanner.text.charCodeAt(index);
  const straight = code < 0x201c ? "'" : '"';
  throw scanner.error(`curly quote U+${code.toString(16).toUpperCase()}; type a straight ${straight} instead`, index);
}
