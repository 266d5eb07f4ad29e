import { LimitError } from '../errors';
import type { Blobs, OpenBlob } from './blobs';
import { ETAG_BLOCK_BYTES, EtagHasher } from './etag';

const INLINE_BYTES = 16 * 1024;

/** A source must not change a chunk after giving it. */
export type ByteSource = Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** From `start` up to but not including `end`. */
export interface ByteRange {
  start?: number;
  end?: number;
}

interface Extent {
  blob: string;
  size: number;
}

/** Stored bytes: the extents in order, then the tail. It is plain JSON, and any number of records may share one. */
export interface Content {
  size: number;
  etag: string;
  chain: string;
  extents: Extent[];
  /** Base64. */
  tail: string;
}

export const EMPTY_CONTENT: Content = { size: 0, ...new EtagHasher().finish(), extents: [], tail: '' };

/** The bytes, if the content is small enough to need no disk. */
export function inlineBytes(content: Content): Buffer | undefined {
  return content.extents.length === 0 ? Buffer.from(content.tail, 'base64') : undefined;
}

export class Contents {
  constructor(
    private readonly blobs: Blobs,
    private readonly maxBytes: number,
  ) {}

  /** Stores the bytes durably. They are swept later unless a record comes to hold the result. */
  async save(source: ByteSource): Promise<Content> {
    const hasher = new EtagHasher();
    const counted = { size: 0 };
    const chunks = this.measure(source instanceof Uint8Array ? [source] : source, hasher, counted);
    const head: Uint8Array[] = [];
    while (counted.size <= INLINE_BYTES) {
      const next = await chunks.next();
      if (next.done)
        return { ...counted, ...hasher.finish(), extents: [], tail: Buffer.concat(head).toString('base64') };
      head.push(next.value);
    }
    // A write that fails before it has reached the source must still let go of it.
    const blob = await this.blobs.write(joined(head, chunks)).finally(() => chunks.return());
    return { ...counted, ...hasher.finish(), extents: [{ blob, size: counted.size }], tail: '' };
  }

  /** The reader owns each chunk, and may change it in place. */
  async *read(content: Content, { start = 0, end = content.size }: ByteRange = {}): AsyncGenerator<Buffer> {
    const parts: { blob: OpenBlob; start: number; end: number }[] = [];
    let offset = 0;
    try {
      // All are opened first, so that a slow reader keeps its bytes whatever is swept meanwhile.
      for (const { blob, size } of content.extents) {
        const wanted = { start: Math.max(start - offset, 0), end: Math.min(end - offset, size) };
        if (wanted.start < wanted.end) parts.push({ blob: await this.blobs.open(blob), ...wanted });
        offset += size;
      }
      for (const part of parts) yield* part.blob.read(part.start, part.end);
    } finally {
      await Promise.all(parts.map(({ blob }) => blob.close()));
    }
    const tail = Buffer.from(content.tail, 'base64').subarray(Math.max(start - offset, 0), Math.max(end - offset, 0));
    if (tail.length > 0) yield tail;
  }

  /** For a range that the caller knows to be small. */
  async readAll(content: Content, range?: ByteRange): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.read(content, range)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  /** One content after another. The cost follows the size of the second, not of the first. */
  async concat(first: Content, second: Content): Promise<Content> {
    if (first.size === 0 || second.size === 0) return first.size === 0 ? second : first;
    const size = first.size + second.size;
    this.checkSize(size);
    const hasher = new EtagHasher(first.chain);
    const lastBlock = this.read(first, { start: first.size - (first.size % ETAG_BLOCK_BYTES) });
    for await (const chunk of joined(lastBlock, this.read(second))) hasher.update(chunk);

    // Each extent is kept at least twice the size of the next, so a log of any length has few.
    const extents = [...first.extents];
    let keptBytes = extents.reduce((sum, extent) => sum + extent.size, 0);
    while (size - keptBytes > INLINE_BYTES && (extents.at(-1)?.size ?? Infinity) < 2 * (size - keptBytes)) {
      keptBytes -= extents.pop()!.size;
    }
    const rest = await this.save(joined(this.read(first, { start: keptBytes }), this.read(second)));
    return { size, ...hasher.finish(), extents: [...extents, ...rest.extents], tail: rest.tail };
  }

  private async *measure(
    source: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    hasher: EtagHasher,
    counted: { size: number },
  ): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of source) {
      this.checkSize((counted.size += chunk.length));
      hasher.update(chunk);
      yield chunk;
    }
  }

  private checkSize(size: number): void {
    if (size > this.maxBytes) throw new LimitError('limits.fileBytes', this.maxBytes);
  }
}

async function* joined(...sources: (Iterable<Uint8Array> | AsyncIterable<Uint8Array>)[]): AsyncGenerator<Uint8Array> {
  for (const source of sources) yield* source;
}
