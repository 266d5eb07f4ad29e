import { fromEbcdic } from '@zsandbox/shared/codepages';
import type { Input } from './streams';

/** Small enough to handle between two pauses. */
export const PIECE_BYTES = 64 * 1024;

export function* piecesOf(bytes: Buffer): Generator<Buffer, void> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
}

/** Decodes the input a piece at a time. */
export async function* readText(input: Input): AsyncGenerator<string, undefined> {
  for await (const chunk of input) for (const piece of piecesOf(chunk)) yield fromEbcdic(piece);
}
