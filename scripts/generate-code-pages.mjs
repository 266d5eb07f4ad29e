// Writes the EBCDIC tables in packages/shared/src/codepages by asking ICU's `uconv` about every byte and character.
// The mappings are ICU's data, copyright Unicode, Inc.; ICU-LICENSE beside the tables has the notice.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SINGLE_BYTE = [
  37, 273, 277, 278, 280, 284, 285, 297, 500, 870, 871, 875, 1025, 1026, 1047, 1140, 1141, 1142, 1143, 1144, 1145, 1146,
  1147, 1148, 1149,
];
const SHIFT_CODED = [930, 939, 1399];

const FOLDER = join(import.meta.dirname, '../packages/shared/src/codepages');
const UNASSIGNED = '\ufffd';
const [SHIFT_OUT, SHIFT_IN, ICU_LINE_FEED] = [0x0e, 0x0f, 0x25];

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

function uconv(from, to, input) {
  return execFileSync('uconv', ['-f', from, '-t', to, '--callback', 'skip'], { input, maxBuffer: 1 << 26 });
}

/** Decodes many byte sequences in one call, a line each. An unassigned one gives ''. */
function decodeEach(ccsid, sequences) {
  const input = Buffer.from(sequences.flatMap((bytes) => [...bytes, ICU_LINE_FEED]));
  return uconv(`ibm-${ccsid}`, 'utf-8', input).toString().split('\n').slice(0, -1);
}

/** Encodes each character by itself, giving its code without shift bytes, or undefined if it has none. */
function encodeEach(ccsid, characters) {
  const output = uconv('utf-8', `ibm-${ccsid}`, characters.join('\n')).toString('latin1');
  return output.split(String.fromCharCode(ICU_LINE_FEED)).map((line) => {
    const bytes = Buffer.from(line, 'latin1');
    if (bytes.length === 0) return undefined;
    return bytes[0] === SHIFT_OUT ? bytes.readUInt16BE(1) : bytes[0];
  });
}

/** The character of each byte, with the two line-end controls as z/OS UNIX has them: the reverse of ICU. */
function singleBytes(ccsid, shifts = []) {
  const sequences = range(0, 255).map((byte) => ([ICU_LINE_FEED, ...shifts].includes(byte) ? [] : [byte]));
  const characters = decodeEach(ccsid, sequences).map((character) => character || UNASSIGNED);
  characters[0x15] = '\n';
  characters[ICU_LINE_FEED] = '\u0085';
  return characters.join('');
}

function shiftCoded(ccsid) {
  const singles = singleBytes(ccsid, [SHIFT_OUT, SHIFT_IN]);
  const codeOf = new Map([...singles].map((character, byte) => [character, byte]));
  const runs = {};
  const sequences = {};
  for (const lead of range(0x40, 0xfe)) {
    const trails = lead === 0x40 ? [0x40] : range(0x41, 0xfe);
    const texts = decodeEach(
      ccsid,
      trails.map((trail) => [SHIFT_OUT, lead, trail, SHIFT_IN]),
    );
    const run = texts.map((text, index) => {
      const code = (lead << 8) | trails[index];
      if ([...text].length > 1) sequences[code] = text;
      if ([...text].length !== 1) return UNASSIGNED;
      codeOf.set(text, code);
      return text;
    });
    if (run.some((text) => text !== UNASSIGNED)) runs[(lead << 8) | trails[0]] = run.join('').replace(/\ufffd+$/, '');
  }
  const characters = [
    ...range(0x20, 0x7e),
    ...range(0xa0, 0xd7ff),
    ...range(0xe000, 0xfffc),
    ...range(0x20000, 0x2ffff),
  ].map((point) => String.fromCodePoint(point));
  const oneWay = {};
  encodeEach(ccsid, characters).forEach((code, index) => {
    if (code !== undefined && code !== codeOf.get(characters[index])) oneWay[characters[index]] = code;
  });
  return { singles, runs, sequences, oneWay };
}

function write(name, ccsids, describe) {
  const tables = Object.fromEntries(ccsids.map((ccsid) => [ccsid, describe(ccsid)]));
  writeFileSync(join(FOLDER, `${name}.generated.json`), `${JSON.stringify(tables, null, 1)}\n`);
}

write('single-byte', SINGLE_BYTE, singleBytes);
write('shift-coded', SHIFT_CODED, shiftCoded);
