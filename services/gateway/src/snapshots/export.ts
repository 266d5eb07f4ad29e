import { inlineBytes, type Content } from '@zsandbox/platform/content';
import type { Platform } from '@zsandbox/platform/runtime';
import { confirmUnchanged, type Snapshot } from './catalogue';
import { encodeFrames, FRAME, type Frame } from './frames';
import { contentsIn, isContent } from './record-contents';
import { dataRecords } from './record-copy';

/** Stands for a Content in a file, which knows nothing of blobs. Without `base64`, the bytes came in earlier frames. */
export interface PortableContent {
  $content: string;
  base64?: string;
}

function portable(content: Content): PortableContent {
  return { $content: content.etag, base64: inlineBytes(content)?.toString('base64') };
}

function jsonFrame(kind: string, value: unknown): Frame {
  const json = JSON.stringify(value, (_key, part: unknown) => (isContent(part) ? portable(part) : part));
  return { kind, payload: Buffer.from(json) };
}

async function* framesOf(platform: Platform, snapshot: Snapshot): AsyncGenerator<Frame> {
  const sent = new Set<string>();
  yield jsonFrame(FRAME.header, { createdAt: snapshot.createdAt });
  for await (const record of dataRecords(platform, snapshot.generation)) {
    for (const content of contentsIn(record.value)) {
      if (content.extents.length === 0 || sent.has(content.etag)) continue;
      sent.add(content.etag);
      for await (const payload of platform.contents.read(content)) yield { kind: FRAME.bytes, payload };
      yield jsonFrame(FRAME.endOfContent, content.etag);
    }
    yield jsonFrame(FRAME.record, record);
  }
  await confirmUnchanged(platform.records, snapshot);
  yield jsonFrame(FRAME.endOfFile, null);
}

/** The snapshot as one file. Content that several files share is in it once. */
export function exportSnapshot(platform: Platform, snapshot: Snapshot): AsyncGenerator<Buffer> {
  return encodeFrames(framesOf(platform, snapshot));
}
