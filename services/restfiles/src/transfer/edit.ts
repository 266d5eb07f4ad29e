import { KeyedMutex } from '@zsandbox/platform/async';
import { LimitError } from '@zsandbox/platform/errors';
import { bodyOf } from '@zsandbox/platform/http';
import { codePage } from '@zsandbox/shared/codepages';
import type { ByteSource } from '@zsandbox/shared/records';
import { restError } from '../errors';
import type { RestRequest } from '../requests';
import { preconditionOf } from './conditions';
import type { WriteTarget, Written } from './content';
import type { TextFormat } from './format';
import { IncomingText } from './incoming-text';
import { warnOfSubstitutions } from './warnings';
import { withWorkers } from './workers';

/** An edit holds its text several times over, and a thread with it, so each user's large ones take turns. */
const LARGE_BYTES = 1024 * 1024;
const largeEdits = new KeyedMutex();

/** Another write came between reading the text and committing the edited one. */
class Overtaken extends Error {}

async function collect(chunks: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer> {
  const kept = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > maxBytes) throw new LimitError('limits.editBytes', maxBytes);
    kept.push(chunk);
  }
  return Buffer.concat(kept);
}

async function copyOf(source: ByteSource): Promise<Uint8Array> {
  const copy = new Uint8Array(source.size);
  let filled = 0;
  for await (const chunk of source.read(0, source.size)) {
    copy.set(chunk, filled);
    filled += chunk.length;
  }
  return copy;
}

/** Written back as lines, a record that holds a newline byte would become two, though the script never named it. */
function requireLinePerRecord(text: Uint8Array, { filePage }: TextFormat, records: number): void {
  let lines = 0;
  for (let at = 0; (at = text.indexOf(filePage.newline!, at) + 1) > 0;) lines++;
  if (lines > records)
    throw restError('editFailed').withNote('A record holds a newline byte, so it is not a line of text.');
}

/** Applies the ed script in the body to the latest text, starting over if another write gets in first. */
export async function editContent(request: RestRequest, target: WriteTarget, format: TextFormat): Promise<Written> {
  const { editBytes } = request.host.config.limits;
  const precondition = preconditionOf(request.req);
  const presentEtag = await target.check();
  precondition?.(presentEtag);
  const incoming = new IncomingText(format, codePage('UTF-8'));
  const script = await collect(incoming.convert(bodyOf(request.req)), editBytes);
  const pageName = format.filePage.name;

  const edit = (): Promise<Written> =>
    withWorkers(request, async (run) => {
      for (;;) {
        const version = await target.open(format);
        precondition?.(version?.etag);
        const source = await version?.bytes();
        if (source && source.size > editBytes) throw new LimitError('limits.editBytes', editBytes);
        // The worker takes over the arrays that it is given, so it gets copies.
        const text = source ? await copyOf(source) : new Uint8Array();
        if (version?.records) requireLinePerRecord(text, format, version.records.count);
        const edited = await run('edit', { text, script: new Uint8Array(script), pageName, maxBytes: editBytes });
        if ('problem' in edited) throw restError('editFailed').withNote(edited.problem);
        const unchanged = (etag: string | undefined): void => {
          if (etag !== version?.etag) throw new Overtaken();
        };
        try {
          const written = await target.write([Buffer.from(edited.bytes.buffer)], unchanged, format);
          incoming.report(request);
          warnOfSubstitutions(request, edited.substitutions, pageName);
          return written;
        } catch (error) {
          if (!(error instanceof Overtaken)) throw error;
        }
      }
    });
  const isLarge = script.length + ((await target.open(format))?.storedSize ?? 0) > LARGE_BYTES;
  return isLarge ? largeEdits.run(request.host.user.userid, edit) : edit();
}
