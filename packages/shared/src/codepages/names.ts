import type { CodePage } from './code-page';
import { EBCDIC_CODECS, ibmName, registerEbcdicPages } from './ebcdic-pages';
import { libraryCodec, libraryEncodings } from './library';
import { UNICODE_CODECS } from './unicode';

/** iconv-lite's key, the host's name and the CCSID, for the pages whose key does not hold their number. */
const NUMBERED: [key: string, name: string, ccsid: number][] = [
  ['ascii', 'US-ASCII', 367],
  ['iso88591', 'ISO8859-1', 819],
  ['iso88592', 'ISO8859-2', 912],
  ['iso88593', 'ISO8859-3', 913],
  ['iso88594', 'ISO8859-4', 914],
  ['iso88595', 'ISO8859-5', 915],
  ['iso88596', 'ISO8859-6', 1089],
  ['iso88597', 'ISO8859-7', 813],
  ['iso88598', 'ISO8859-8', 916],
  ['iso88599', 'ISO8859-9', 920],
  ['iso885913', 'ISO8859-13', 921],
  ['iso885915', 'ISO8859-15', 923],
  ['koi8r', 'KOI8-R', 878],
  ['koi8u', 'KOI8-U', 1168],
  ['shiftjis', 'IBM-943', 943],
  ['eucjp', 'EUC-JP', 954],
  ['gbk', 'GBK', 1386],
  ['gb18030', 'GB18030', 5488],
  ['utf8', 'UTF-8', 1208],
  ['utf16', 'UTF-16', 1204],
  ['utf16be', 'UTF-16BE', 1200],
  ['utf16le', 'UTF-16LE', 1202],
  ['utf32', 'UTF-32', 1236],
  ['utf32be', 'UTF-32BE', 1232],
  ['utf32le', 'UTF-32LE', 1234],
  ['ucs2', 'UCS-2', 13488],
];

/** iconv-lite has these for convenience; they are not character sets. */
const NOT_CODE_PAGES = new Set(['base64', 'hex', 'binary']);

const pages = new Map<string, CodePage>();
/** Nearly every request names a page as the host does, which needs no unravelling. */
const pagesByName = new Map<string, CodePage>();

/** Follows aliases to iconv-lite's key. Ours come first, because it takes UTF-16LE and UCS-2 for one page. */
function keyOf(spelling: string): string | undefined {
  const digits = /^(?:ibm|cp|ccsid)?0*(\d+)$/.exec(spelling)?.[1];
  const numbered = NUMBERED.find(([key, , ccsid]) => key === spelling || String(ccsid) === digits);
  if (numbered) return numbered[0];
  const encodings = libraryEncodings();
  const key = (digits ? [spelling, digits, `cp${digits}`] : [spelling]).find((candidate) => encodings[candidate]);
  if (!key || NOT_CODE_PAGES.has(key)) return undefined;
  const definition = encodings[key];
  return typeof definition === 'string' ? keyOf(definition) : key;
}

function identify(key: string): Pick<CodePage, 'name' | 'ccsid'> {
  const numbered = NUMBERED.find((row) => row[0] === key);
  if (numbered) return { name: numbered[1], ccsid: numbered[2] };
  const digits = /^(?:ibm|cp|windows)(\d+)$/.exec(key)?.[1];
  if (digits) return { name: ibmName(digits), ccsid: Number(digits) };
  return { name: key.toUpperCase().replace(/^(ISO8859|UTF|CESU)/, '$1-') };
}

function createPage(key: string): CodePage {
  const identity = identify(key);
  const ebcdic = EBCDIC_CODECS.get(identity.name)?.();
  const codec = ebcdic ?? UNICODE_CODECS.get(identity.name) ?? libraryCodec(identity.name, key);
  return { ...identity, ...codec, ebcdic: ebcdic !== undefined };
}

/** Finds a code page by any usual spelling of its name or number. Each page is one object, so `===` compares them. */
export function findCodePage(name: string): CodePage | undefined {
  const known = pagesByName.get(name);
  if (known) return known;
  if (pages.size === 0) registerEbcdicPages();
  const key = keyOf(name.toLowerCase().replace(/:\d{4}$|[-_. ]/g, ''));
  if (key === undefined) return undefined;
  const page = pages.get(key) ?? createPage(key);
  pages.set(key, page);
  pagesByName.set(page.name, page);
  return page;
}

/** The page that the program itself names, and so knows to exist. */
export function codePage(name: string): CodePage {
  const page = findCodePage(name);
  if (!page) throw new RangeError(`There is no code page ${name}.`);
  return page;
}
