import { type Content, type Contents, inlineBytes } from '@zsandbox/platform/content';
import type { CodePage } from '@zsandbox/shared/codepages';
import { type ByteSource, type RecordRange, sourceOf } from '@zsandbox/shared/records';
import type { Format } from './format';

// What a transfer needs of the thing that it reads or writes. Text is in the host's code page, with a newline after each
// record.

export type DataType = 'text' | 'binary' | 'record';

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Content as it was at one moment. */
export interface Version {
  etag: string;
  /** Known without reading anything, unlike the size of `bytes`. */
  storedSize: number;
  /** Not called if the client's copy is current. `derivedSource` suits bytes that must be worked out. */
  bytes(): ByteSource | Promise<ByteSource>;
  records?: OwnRecords;
}

/** For content whose records no newline marks, so that one may even hold a newline. */
export interface OwnRecords {
  count: number;
  /** The result is empty if the range holds none. */
  select(range: RecordRange): Promise<ByteSource>;
  /** To be searched: a line for each record from `start` up to `end`, whatever it holds. */
  lines(page: CodePage, start: number, end: number): Chunks;
}

export interface ReadTarget {
  dataTypes: readonly DataType[];
  open(format: Format): Promise<Version>;
}

/** Throws unless the write may replace what has this ETag. Undefined stands for nothing there. */
export type Precondition = (etag: string | undefined) => void;

export interface Written {
  created: boolean;
  etag: string;
  /** Whether a record was cut to fit. The write has still taken place. */
  truncated?: boolean;
}

export interface WriteTarget {
  dataTypes: readonly DataType[];
  /** Fails as a write would, before any of the body is taken in. Gives the present ETag, if any. */
  check(): Promise<string | undefined>;
  /** The present text, if any, for an ed script to work on. */
  open(format: Format): Promise<Version | undefined>;
  /** Stores all of the chunks, then makes them the content in one commit, inside which it calls `precondition`. */
  write(chunks: Chunks, precondition: Precondition | undefined, format: Format): Promise<Written>;
}

/** Stored bytes, just as they are. */
export function storedVersion(contents: Contents, content: Content): Version {
  return {
    etag: content.etag,
    storedSize: content.size,
    bytes() {
      const bytes = inlineBytes(content);
      if (bytes) return sourceOf(bytes);
      return { size: content.size, read: (start, end) => contents.read(content, { start, end }) };
    },
  };
}
