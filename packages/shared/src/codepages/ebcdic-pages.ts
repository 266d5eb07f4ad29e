import type iconv from 'iconv-lite';
import type { Codec } from './code-page';
import { libraryEncodings } from './library';
import { shiftCodedCodec, type ShiftCodedTable } from './shift-coded';
import shiftCodedTables from './shift-coded.generated.json';
import { singleByteCodec } from './single-byte';
import singleByteTables from './single-byte.generated.json';

export function ibmName(ccsid: number | string): string {
  return `IBM-${String(ccsid).padStart(3, '0')}`;
}

function factories<Table>(
  tables: Record<string, Table>,
  create: (name: string, table: Table) => Codec,
): [string, () => Codec][] {
  return Object.entries(tables).map(([ccsid, table]) => [ibmName(ccsid), () => create(ibmName(ccsid), table)]);
}

/** Every generated page, by name. A table is unfolded only when its page is asked for. */
export const EBCDIC_CODECS = new Map([
  ...factories(singleByteTables, singleByteCodec),
  ...factories<ShiftCodedTable>(shiftCodedTables, shiftCodedCodec),
]);

/** iconv-lite calls `new` on a codec and its parts; a constructor that returns an object yields that object. */
function constructorOf<Instance extends object>(create: () => Instance): new () => Instance {
  return function () {
    return create();
  } as unknown as new () => Instance;
}

/** Teaches iconv-lite the EBCDIC pages, so that its table holds every name and whatever uses it can read them. */
export function registerEbcdicPages(): void {
  const encodings = libraryEncodings();
  for (const [name, createCodec] of EBCDIC_CODECS) {
    const digits = name.replace('IBM-', '');
    const key = `ibm${digits}`;
    for (const alias of [`cp${digits}`, String(Number(digits))]) encodings[alias] = key;
    encodings[key] = constructorOf<iconv.Codec>(() => {
      const codec = createCodec();
      return {
        decoder: constructorOf(() => codec.createDecoder()),
        encoder: constructorOf(() => codec.createEncoder()),
      };
    });
  }
}
