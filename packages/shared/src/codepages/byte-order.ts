import { type CodePage, NO_BYTES } from './code-page';
import { codePage } from './names';
import { BYTE_ORDER_MARK, startsLittleEndian } from './unicode';

/** The pages that leave the byte order to the text, and how the names of their two orders begin. */
const EITHER_ORDER = new Map([
  ['UTF-16', 'UTF-16'],
  ['UCS-2', 'UTF-16'],
  ['UTF-32', 'UTF-32'],
]);

/** How to write text back as `bytes` had it: after `mark`, which decoding drops, and in a page of their byte order. */
export function writtenAs(page: CodePage, bytes: Buffer): { mark: Buffer; page: CodePage } {
  if (!page.unicode || bytes.length === 0) return { mark: NO_BYTES, page };
  const family = EITHER_ORDER.get(page.name);
  const ordered = family ? codePage(family + (startsLittleEndian(bytes) ? 'LE' : 'BE')) : page;
  const mark = ordered.createEncoder().write(BYTE_ORDER_MARK);
  return { mark: mark.equals(bytes.subarray(0, mark.length)) ? mark : NO_BYTES, page: ordered };
}
