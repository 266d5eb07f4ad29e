import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import {
  codePage,
  Converter,
  type ConverterOptions,
  findCodePage,
  fromEbcdic,
  MalformedInputError,
  toEbcdic,
  translateBytes,
} from '../src/codepages';

const SEED = { seed: 1047 };
const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

function convert(from: string, to: string, chunks: Buffer[], options?: ConverterOptions) {
  const converter = new Converter(codePage(from), codePage(to), options);
  const bytes = Buffer.concat([...chunks.map((chunk) => converter.write(chunk)), converter.end()]);
  return { bytes, substitutions: converter.substitutions };
}
const byteByByte = (bytes: Buffer) => [...bytes].map((byte) => Buffer.of(byte));
const encode = (text: string, to: string) => convert('UTF-8', to, [Buffer.from(text)]);
const decode = (bytes: Buffer, from: string) => convert(from, 'UTF-8', byteByByte(bytes)).bytes.toString();

describe('EBCDIC tables', () => {
  const VARIANT_CHARACTERS = '[]{}\\|!^~@#$';
  test.each([
    [[1047], 'AD BD C0 D0 E0 4F 5A 5F A1 7C 7B 5B'],
    [[37, 1140], 'BA BB C0 D0 E0 4F 5A B0 A1 7C 7B 5B'],
    [[273, 1141], '63 FC 43 DC EC BB 4F 5F 59 B5 7B 5B'],
    [[277, 1142], '9E 9F 9C 47 E0 BB 4F 5F DC 80 4A 67'],
    [[278, 1143], 'B5 9F 43 47 71 BB 4F 5F DC EC 63 67'],
    [[280, 1144], '90 51 44 54 48 BB 4F 5F 58 B5 B1 5B'],
    [[284, 1145], '4A 5A C0 D0 E0 4F BB BA BD 7C 69 5B'],
    [[285, 1146], 'B1 BB C0 D0 E0 4F 5A BA BC 7C 7B 4A'],
    [[297, 1147], '90 B5 51 54 48 BB 4F 5F BD 44 B1 5B'],
    [[500, 1148], '4A 5A C0 D0 E0 BB 4F 5F A1 7C 7B 5B'],
    [[871, 1149], 'AE 9E 8E 9C BE BB 4F EC CC AC 7B 5B'],
    [[870, 875, 1025], '4A 5A C0 D0 E0 6A 4F 5F A1 7C 7B 5B'],
    [[1026], '68 AC 48 8C DC BB 4F 5F CC AE EC AD'],
  ])('%j places the variant characters and the line ends', (ccsids, bytes) => {
    for (const ccsid of ccsids) {
      expect(encode(`${VARIANT_CHARACTERS}\n\u0085`, `${ccsid}`).bytes).toEqual(hex(`${bytes} 15 25`));
      expect(decode(hex(`${bytes} 15 25`), `${ccsid}`)).toBe(`${VARIANT_CHARACTERS}\n\u0085`);
    }
  });

  // Where the C library and ICU are known to differ (278, 285, 870, 871, 875, 1026), ICU's tables are IBM's own.
  test.each([37, 273, 277, 280, 284, 297, 500, 1025, 1047, 1140, 1141, 1142, 1144, 1145, 1147, 1148])(
    'every byte of %d agrees with iconv, but for the swapped line ends',
    (ccsid) => {
      const name = codePage(`${ccsid}`).name.replace('-', '');
      const swapped = Buffer.from(EVERY_BYTE).fill(0x25, 0x15, 0x16).fill(0x15, 0x25, 0x26);
      const expected = execFileSync('iconv', ['-f', name, '-t', 'UTF-8'], { input: swapped }).toString();
      expect(decode(EVERY_BYTE, name)).toBe(expected);
      expect(encode(expected, name)).toEqual({ bytes: EVERY_BYTE, substitutions: 0 });
    },
  );

  test('the euro pages have the euro where their twins have the currency sign', () => {
    expect(decode(encode('¤', '1047').bytes, '1147')).toBe('€');
    expect(encode('€', '1142').bytes).toEqual(hex('5A'));
  });

  test('toEbcdic and fromEbcdic are IBM-1047', () => {
    expect(toEbcdic('a[ \t\n€😀')).toEqual(hex('81 AD 40 05 15 3F 3F'));
    expect(fromEbcdic(EVERY_BYTE)).toBe(decode(EVERY_BYTE, '1047'));
  });

  test('iconv-lite knows the pages', () => {
    codePage('1047');
    expect(iconv.encode('[\n', 'cp037')).toEqual(hex('BA 15'));
    expect(iconv.decode(hex('81 0E 4562 0F'), 'IBM-939')).toBe('a日');
  });
});

describe('shift-coded pages', () => {
  test.each([
    ['939', 'aA日本\n', '81 C1 0E 4562 4566 0F 15'],
    ['1399', 'aA日本', '81 C1 0E 4562 4566 0F'],
    ['930', 'aA日本', '62 C1 0E 4562 4566 0F'],
    ['1399', 'か\u309aか', '0E ECB5 4486 0F'],
    ['1399', '€𠀋', 'E1 0E B342 0F'],
  ])('%s writes and reads %j a byte at a time', (page, text, bytes) => {
    expect(convert('UTF-8', page, byteByByte(Buffer.from(text))).bytes).toEqual(hex(bytes));
    expect(decode(hex(bytes), page)).toBe(text);
  });

  test.each(['930', '939', '1399'])('the common kanji of %s agree with iconv', (page) => {
    const pairs = [];
    for (let lead = 0x45; lead <= 0x54; lead++) for (let trail = 0x41; trail <= 0xfe; trail++) pairs.push(lead, trail);
    const bytes = Buffer.from([0x0e, ...pairs, 0x0f]);
    const expected = execFileSync('iconv', ['-f', `IBM${page}`, '-t', 'UTF-8'], { input: bytes }).toString();
    expect(decode(bytes, page)).toBe(expected);
    expect(encode(expected, page).bytes).toEqual(bytes);
  });

  test('a substitution leaves the double-byte run', () => {
    expect(encode('日😀本', '939')).toEqual({ bytes: hex('0E 4562 0F 3F 0E 4566 0F'), substitutions: 1 });
  });
});

describe('names', () => {
  test.each([
    ['IBM-1047', 1047, ['1047', 'ibm-1047', 'Cp1047', 'IBM1047', '01047']],
    ['IBM-037', 37, ['37', '037', 'IBM-037', 'ibm37', 'cp037']],
    ['IBM-278', 278, ['ibm278']],
    ['IBM-939', 939, ['939']],
    ['ISO8859-1', 819, ['819', 'ISO-8859-1', 'iso8859-1', 'latin1', 'IBM-819', 'ISO_8859-1:1987']],
    ['ISO8859-15', 923, ['latin9', '923']],
    ['UTF-8', 1208, ['1208', 'utf8', 'IBM-1208']],
    ['UTF-16LE', 1202, ['utf-16le']],
    ['IBM-1252', 1252, ['windows-1252', 'Cp1252', '1252', 'IBM-1252']],
    ['IBM-850', 850, ['850', 'IBM-850']],
    ['IBM-943', 943, ['Shift_JIS', 'IBM-943']],
    ['MACROMAN', undefined, ['macroman']],
  ])('%s', (name, ccsid, spellings) => {
    for (const spelling of spellings) {
      const page = codePage(spelling);
      expect([page.name, page.ccsid]).toEqual([name, ccsid]);
    }
  });

  test.each(['', '0', 'IBM-', '9999', 'nonsense', 'base64', 'hex', 'binary', '__proto__', 'constructor', '_sbcs'])(
    '%j is no page',
    (name) => expect(findCodePage(name)).toBeUndefined(),
  );

  test('every page of iconv-lite carries text, and is found again by its own name and number', () => {
    codePage('1047');
    const names = Object.keys(iconv.encodings!).filter((name) => !/^(_|base64|hex|binary)/.test(name));
    for (const page of new Set(names.map(codePage))) {
      expect([page.name, decode(encode('Ab 1\n', page.name).bytes, page.name)]).toEqual([page.name, 'Ab 1\n']);
      expect(codePage(page.name)).toBe(page);
      expect(codePage(`${page.ccsid ?? page.name}`)).toBe(page);
    }
  });
});

describe('conversion', () => {
  test.each([
    ['1047', 'a€😀\x1a', '81 3F 3F 3F', 2],
    ['ISO8859-1', 'é€\ufffd', 'E9 1A 1A', 2],
    ['Shift_JIS', '?日😀\x1a', '3F 93FA 1A 1A', 1],
  ])('%s gets one SUB for each character it lacks', (page, text, bytes, substitutions) => {
    expect(encode(text, page)).toEqual({ bytes: hex(bytes), substitutions });
  });

  test('substitutions are counted between single-byte pages', () => {
    expect(convert('1140', '819', [hex('81'), hex('9F 3F 9F')])).toEqual({
      bytes: hex('61 1A 1A 1A'),
      substitutions: 2,
    });
  });

  test.each([
    ['UTF-8', 'EFBBBF 61 EFBBBF'],
    ['UTF-16', 'FFFE 6100 FFFE'],
    ['UTF-16', 'FEFF 0061 FEFF'],
    ['UTF-16', '6100 FFFE'],
    ['UTF-16', '0061 FEFF'],
    ['UTF-16LE', 'FFFE 6100 FFFE'],
    ['UTF-32', 'FFFE0000 61000000 FFFE0000'],
    ['UTF-32BE', '0000FEFF 00000061 0000FEFF'],
  ])('%s %s loses only a leading byte-order mark', (page, bytes) => {
    expect(decode(hex(bytes), page)).toBe('a\ufeff');
  });

  test('U+FEFF after a chunk of plain ASCII is not a byte-order mark', () => {
    expect(convert('UTF-8', '1047', [hex('61'), hex('EFBBBF')]).bytes).toEqual(hex('81 3F'));
  });

  test('UTF-16 is written big-endian, with a mark unless the name gives the order', () => {
    expect(encode('a', 'UTF-16').bytes).toEqual(hex('FEFF 0061'));
    expect(encode('a', 'UTF-16LE').bytes).toEqual(hex('6100'));
  });

  test.each([
    ['UTF-8', '61 E9 62'],
    ['UTF-8', 'C3 61 A9'],
    ['UTF-8', '61 E282'],
    ['UTF-8', 'C080'],
    ['UTF-8', 'EDA080'],
    ['UTF-16BE', '0061 00'],
    ['UTF-16BE', 'D83D 0061'],
    ['UTF-16LE', '3DD8'],
    ['UTF-32BE', '00110000'],
    ['US-ASCII', '80'],
    ['windows-1252', '81'],
    ['Shift_JIS', '93'],
    ['939', '0E 45'],
    ['939', '0E 45 0F'],
    ['939', '0E 00 81 0F'],
    ['939', '0E 15 15'],
  ])('%s %s is malformed', (page, bytes) => {
    expect(() => convert(page, '1047', [hex(bytes)])).toThrow(MalformedInputError);
    expect(() => convert(page, '1047', byteByByte(hex(bytes)))).toThrow(MalformedInputError);
  });

  test('line ends change even when CR and LF arrive apart', () => {
    const input = byteByByte(Buffer.from('a\r\n\r\r\nb\n\r'));
    expect(convert('819', '1047', input, { lineEnds: 'from-crlf' }).bytes).toEqual(hex('81 15 0D 15 82 15 0D'));
    expect(convert('1047', '819', [hex('81 15 15')], { lineEnds: 'to-crlf' }).bytes.toString()).toBe('a\r\n\r\n');
  });

  test('any bytes give the same outcome wherever the chunks break, and what the converter promises holds', () => {
    const page = fc.constantFrom(...'1047 1140 875 939 1399 819 1252 UTF-8 UTF-16 UTF-32 sjis gb18030'.split(' '));
    const text = fc.string({ unit: fc.constantFrom(...'aZ \n\r¤é€日か\u309a😀\ufeff') });
    const outcome = (from: string, to: string, chunks: Buffer[]) => {
      try {
        return convert(from, to, chunks);
      } catch (error) {
        if (error instanceof MalformedInputError) return undefined;
        throw error;
      }
    };
    fc.assert(
      fc.property(page, page, fc.oneof(text, fc.uint8Array()), (from, to, source) => {
        const input = typeof source === 'string' ? encode(source, from).bytes : Buffer.from(source);
        const whole = outcome(from, to, [input]);
        expect(outcome(from, to, byteByByte(input))).toEqual(whole);
        const { alwaysExact, keepsLength } = new Converter(codePage(from), codePage(to));
        if (alwaysExact) expect(whole?.substitutions).toBe(0);
        if (keepsLength && whole) expect(whole.bytes.length).toBe(input.length);
      }),
      { ...SEED, numRuns: 2000 },
    );
  });

  test('translateBytes is right at every alignment and length', () => {
    const table = Buffer.from(EVERY_BYTE).reverse();
    const source = Buffer.concat(Array(5).fill(EVERY_BYTE));
    fc.assert(
      fc.property(fc.nat(8), fc.nat(source.length), (start, end) => {
        const bytes = source.subarray(start, end);
        expect([...translateBytes(bytes, table)]).toEqual([...bytes].map((byte) => 255 - byte));
      }),
      SEED,
    );
  });
});
