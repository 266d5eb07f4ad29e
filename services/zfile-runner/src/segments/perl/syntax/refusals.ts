import { unsupported } from '../errors';
import type { Scanner } from './scanner';

type Refusals = readonly (readonly [RegExp, string])[];

export const UNSUPPORTED_TERMS: Refusals = [
  [/\/|(?:m|qr)\b/y, 'regular expressions'],
  [/s\b/y, 'regular expressions (s///)'],
  [/(?:tr|y)\b/y, 'transliteration (tr///)'],
  [/`|qx\b/y, 'running commands (backticks, qx)'],
  [/%|\{/y, 'hashes'],
  [/\\|\[/y, 'references'],
  [/&|(?:sub|return)\b/y, 'subroutines (sub)'],
  [/<</y, 'here-documents'],
  [/</y, 'file handles other than STDIN, STDOUT and STDERR'],
  [/\*/y, 'typeglobs'],
  [/~/y, 'bitwise operators'],
  [/-[edfrwxszl]\b(?!\s*=>)/y, 'file tests'],
];

export const UNSUPPORTED_OPERATORS: Refusals = [
  [/[=!]~/y, 'regular expressions'],
  [/->/y, 'references and methods'],
  [/<<|>>|&(?!&)|\|(?!\|)|\^/y, 'bitwise operators'],
  [/\.\.\./y, 'the operator ...'],
  [/\[/y, 'slices'],
];

/** Throws if the next token is Perl that lies outside the subset. */
export function refuse(scanner: Scanner, refusals: Refusals): void {
  scanner.skipSpace();
  const refusal = refusals.find(([pattern]) => scanner.peekRaw(pattern));
  if (refusal) throw unsupported(refusal[1]);
}
