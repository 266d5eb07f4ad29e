import { MAX_BLOCK } from '@zsandbox/host/datasets';

const LENGTH_BYTES = 4;

/** How many variable-length records the bytes hold, each after its length. Undefined if they are not such records. */
export async function countPrefixedRecords(chunks: AsyncIterable<Buffer>): Promise<number | undefined> {
  let [records, lengthBytes, length, toSkip] = [0, 0, 0, 0];
  for await (const chunk of chunks) {
    let at = toSkip;
    while (at < chunk.length) {
      length = length * 256 + chunk[at++]!;
      if (++lengthBytes < LENGTH_BYTES) continue;
      if (length > MAX_BLOCK) return undefined;
      at += length;
      records++;
      lengthBytes = length = 0;
    }
    toSkip = at - chunk.length;
  }
  return toSkip === 0 && lengthBytes === 0 ? records : undefined;
}
