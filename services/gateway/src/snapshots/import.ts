import * as z from 'zod';
import type { Content, Contents } from '@zsandbox/platform/content';
import type { Platform } from '@zsandbox/platform/runtime';
import { addSnapshot, type Snapshot } from './catalogue';
import type { PortableContent } from './export';
import { BadSnapshot, FRAME, FrameReader, type Frame } from './frames';
import { isContent } from './record-contents';
import type { RecordWriter } from './record-copy';
import { timestamp } from './record-kinds';
import { SoundnessCheck } from './soundness';

const MAX_DEPTH = 20;

const header = z.object({ createdAt: timestamp });
const record = z.object({ key: z.string(), value: z.unknown().nonoptional() });
const portableContent: z.ZodType<PortableContent> = z.object({ $content: z.string(), base64: z.base64().optional() });

function parseFrame<T>(frame: Frame, kind: string, schema: z.ZodType<T>): T {
  if (frame.kind !== kind) throw new BadSnapshot('its parts are out of order');
  try {
    return schema.parse(JSON.parse(frame.payload.toString()));
  } catch {
    throw new BadSnapshot('one of its parts is malformed');
  }
}

/** Reads one file into a draft. Content is stored afresh from its bytes, so a file cannot claim a blob or an ETag. */
class Importer {
  private readonly largeContents = new Map<string, Content>();

  constructor(
    private readonly contents: Contents,
    private readonly frames: FrameReader,
    private readonly writer: RecordWriter,
  ) {}

  /** Gives the time at which the snapshot was taken. */
  async run(): Promise<number> {
    const { frames, writer } = this;
    const soundness = new SoundnessCheck(this.contents);
    await frames.readStamp();
    const { createdAt } = parseFrame(await frames.next(), FRAME.header, header);
    for (let frame; (frame = await frames.next()).kind !== FRAME.endOfFile;) {
      if (frame.kind === FRAME.bytes) {
        // Blobs that are in already must have their holders before another long upload.
        await writer.flush();
        await this.saveLargeContent(frame);
        continue;
      }
      const { key, value } = parseFrame(frame, FRAME.record, record);
      const stored = { key, value: await this.withContents(value, 0) };
      await soundness.add(stored);
      await writer.add(stored);
    }
    await frames.expectEnd();
    soundness.finish();
    return createdAt;
  }

  private async saveLargeContent(first: Frame): Promise<void> {
    const { frames } = this;
    let frame = first;
    async function* bytes(): AsyncGenerator<Buffer> {
      for (; frame.kind === FRAME.bytes; frame = await frames.next()) yield frame.payload;
    }
    const content = await this.contents.save(bytes());
    if (parseFrame(frame, FRAME.endOfContent, z.string()) !== content.etag)
      throw new BadSnapshot('some content does not match its ETag');
    this.largeContents.set(content.etag, content);
  }

  private async withContents(value: unknown, depth: number): Promise<unknown> {
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_DEPTH) throw new BadSnapshot('a record is nested too deeply');
    if ('blob' in value || isContent(value)) throw new BadSnapshot('a record points at content outside the file');
    if ('$content' in value) return this.contentFor(value);
    const parts: [string, unknown][] = [];
    for (const [name, part] of Object.entries(value)) parts.push([name, await this.withContents(part, depth + 1)]);
    return Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
  }

  private async contentFor(reference: object): Promise<Content> {
    const { $content: etag = '', base64 } = portableContent.safeParse(reference).data ?? {};
    const content =
      base64 === undefined ? this.largeContents.get(etag) : await this.contents.save(Buffer.from(base64, 'base64'));
    if (content?.etag !== etag) throw new BadSnapshot('some content is missing, or does not match its ETag');
    return content;
  }
}

/** Adds a snapshot from an exported file, once the whole file has proved sound. */
export function importSnapshot(
  platform: Platform,
  wanted: { name: string; replace: boolean },
  file: AsyncGenerator<Buffer>,
): Promise<Snapshot> {
  const frames = new FrameReader(file);
  return addSnapshot(platform, wanted, (writer) => new Importer(platform.contents, frames, writer).run()).finally(
    () => void file.return(undefined),
  );
}
