import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { hangUpSignal } from '@zsandbox/platform/http';
import { header } from './headers';

const DEFAULT_MAX_ITEMS = 1000;
/** A document up to this size goes out whole, so that a failure can still be told as an error. */
const CHUNK_CHARACTERS = 256 * 1024;

export interface List<Entry> {
  entries: AsyncIterable<Entry> | Entry[];
  limit: number;
  itemOf: (entry: Entry) => object | Promise<object>;
  /** Whether the document has `totalRows`. */
  total: boolean;
  /** A quicker way to the number of entries than going through those beyond the limit. */
  count?: () => Promise<number>;
}

/** As on the host, a value that is no number counts as absent. */
export function maxItemsOf(req: IncomingMessage): number {
  const text = header(req, 'x-ibm-max-items') ?? '';
  return /^\d+$/.test(text) ? Number(text) || Infinity : DEFAULT_MAX_ITEMS;
}

/** Streams the host's list document, holding one chunk of it at a time. */
export async function sendList<Entry>(
  res: ServerResponse,
  { entries, limit, itemOf, total, count }: List<Entry>,
  signal = hangUpSignal(res),
): Promise<void> {
  res.setHeader('Content-Type', 'application/json; charset=UTF-8');
  let text = '{"items":[';
  let seen = 0;
  for await (const entry of entries) {
    signal.throwIfAborted();
    if (++seen > limit) {
      if (count || !total) break;
      continue;
    }
    text += (seen > 1 ? ',' : '') + JSON.stringify(await itemOf(entry));
    if (text.length < CHUNK_CHARACTERS) continue;
    if (!res.write(text)) await once(res, 'drain', { signal });
    text = '';
  }
  const isCut = seen > limit;
  const totalRows = isCut && count ? Math.max(await count(), seen) : seen;
  const counts = {
    returnedRows: Math.min(seen, limit),
    totalRows: total ? totalRows : undefined,
    moreRows: isCut || undefined,
    JSONversion: 1,
  };
  res.end(`${text}],${JSON.stringify(counts).slice(1)}`);
}
