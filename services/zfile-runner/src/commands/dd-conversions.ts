import { EBCDIC_TO_LATIN1, LATIN1_TO_EBCDIC } from '@zsandbox/shared/codepages';
import { UsageError } from './errors';

/** The two of a pair exclude each other. */
const PAIRS = [
  ['ascii', 'ebcdic'],
  ['lcase', 'ucase'],
];

/** Translation keeps a wider form of each table that it has seen, so the eight possible ones are made once. */
const tables = new Map<string, Uint8Array>();

/** One table that applies all the conversions, or undefined if there are none. Throws UsageError. */
export function conversionTable(names: readonly string[]): Uint8Array | undefined {
  const unknown = names.find((name) => !PAIRS.flat().includes(name));
  if (unknown !== undefined) throw new UsageError(`unknown conversion '${unknown}'`);
  const clash = PAIRS.find((pair) => pair.every((name) => names.includes(name)));
  if (clash) throw new UsageError(`conversions ${clash.join(' and ')} exclude each other`);
  if (names.length === 0) return undefined;
  const key = [...new Set(names)].sort().join();
  if (!tables.has(key))
    tables.set(
      key,
      new Uint8Array(256).map((_, byte) => convert(byte, names)),
    );
  return tables.get(key);
}

/** The input is EBCDIC unless it is being converted to that, and so is the output unless it is converted from it. */
function convert(byte: number, names: readonly string[]): number {
  let character = String.fromCharCode(names.includes('ebcdic') ? byte : EBCDIC_TO_LATIN1[byte]!);
  if (names.includes('ucase') && /[a-z]/.test(character)) character = character.toUpperCase();
  if (names.includes('lcase') && /[A-Z]/.test(character)) character = character.toLowerCase();
  return names.includes('ascii') ? character.charCodeAt(0) : LATIN1_TO_EBCDIC[character.charCodeAt(0)]!;
}
