import { isAscii } from 'node:buffer';
import { type CodePage, UNASSIGNED } from './code-page';
import { translateBytes } from './translate';

/** Converts byte for byte through a table, many times faster than by way of text. */
export interface Shortcut {
  /** Set when `convert` takes every chunk. */
  readonly total: boolean;
  /** Undefined if the chunk holds something that the table cannot express. */
  convert(chunk: Buffer): Buffer | undefined;
}

const ASCII = String.fromCharCode(...Array(0x80).keys());
const NOT_ASCII = 0x80;

/** For each byte of one page, the byte of the same character in another, or -1. */
function pairUp(from: string, to: string): number[] {
  return [...from].map((character) => (character === UNASSIGNED ? -1 : to.indexOf(character)));
}

function betweenSingleBytePages(from: string, to: string): Shortcut {
  const bytes = pairUp(from, to);
  const total = !bytes.includes(-1);
  // Bytes without a partner go to one that no other byte goes to, which then gives them away in the result.
  const marker = [...bytes.keys()].find((byte) => !bytes.includes(byte)) ?? 0;
  const table = Uint8Array.from(bytes, (byte) => (byte === -1 ? marker : byte));
  return {
    total,
    convert(chunk) {
      const result = translateBytes(chunk, table);
      return total || !result.includes(marker) ? result : undefined;
    },
  };
}

function asciiToUtf8(from: string): Shortcut {
  const table = Uint8Array.from(pairUp(from, ASCII), (byte) => (byte === -1 ? NOT_ASCII : byte));
  return {
    total: false,
    convert(chunk) {
      const result = translateBytes(chunk, table);
      return isAscii(result) ? result : undefined;
    },
  };
}

function asciiFromUtf8(to: string): Shortcut {
  const shortcut = betweenSingleBytePages(ASCII.padEnd(256, UNASSIGNED), to);
  return { total: false, convert: (chunk) => (isAscii(chunk) ? shortcut.convert(chunk) : undefined) };
}

function build(from: CodePage, to: CodePage): Shortcut | undefined {
  if (from.characters && to.characters) return betweenSingleBytePages(from.characters, to.characters);
  if (from.characters && to.name === 'UTF-8') return asciiToUtf8(from.characters);
  if (to.characters && from.name === 'UTF-8') return asciiFromUtf8(to.characters);
  return undefined;
}

/** Each shortcut comes to hold a 128 KiB table, and users choose among thousands of pairs. */
const MAX_CACHED = 64;
const cache = new Map<string, Shortcut | undefined>();

export function findShortcut(from: CodePage, to: CodePage): Shortcut | undefined {
  const key = `${from.name} ${to.name}`;
  if (!cache.has(key)) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(key, build(from, to));
  }
  return cache.get(key);
}
