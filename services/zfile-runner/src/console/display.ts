import { EBCDIC_NEWLINE, EBCDIC_TO_LATIN1, translateBytes } from '@zsandbox/shared/codepages';
import { withPlainDashes } from '@zsandbox/shared/shell';
import { piecesOf } from '../streams/text';
import type { Transcript } from './screen';

const ELLIPSIS = '...';
const FRAME_COMMAND_WIDTH = 36;
const SUMMARY_COMMAND_WIDTH = 14;
const CONTROLS = /[^\x20-\x7e\xa0-\uffff]/g;

/** The character that the console shows for each byte of output. */
const SHOWN = EBCDIC_TO_LATIN1.map((code, byte) =>
  byte === EBCDIC_NEWLINE ? code : String.fromCharCode(code).replace(CONTROLS, '.').charCodeAt(0),
);

/** The command as messages quote it: without the word ZFILE, and on one line. */
export function commandText(command: string): string {
  return withPlainDashes(command)
    .trim()
    .replace(/^zfile(\s+|$)/i, '')
    .replace(CONTROLS, '.');
}

function shorten(text: string, width: number): string {
  return text.length > width ? text.slice(0, width - ELLIPSIS.length) + ELLIPSIS : text;
}

function* frame(heading: string, bytes: Buffer): Generator<string> {
  if (bytes.length === 0) return;
  yield `\n${heading}\n`;
  for (const piece of piecesOf(bytes)) yield translateBytes(piece, SHOWN).toString('latin1');
  yield `${bytes.at(-1) === EBCDIC_NEWLINE ? '' : '\n'}END OF DISPLAY+`;
}

/** What a z/TPF console shows for a command that ended at `time`, in pieces. The last line has no line end. */
export function* renderDisplay(command: string, { stdout, stderr }: Transcript, time: number): Generator<string> {
  const clock = new Date(time).toISOString().slice(11, 19).replaceAll(':', '.');
  const text = commandText(command);
  yield `CSMP0097I ${clock} CPU-B SS-BSS  SSU-HPN  IS-01`;
  if (stdout.length + stderr.length === 0) {
    yield `\nFILE0003I ${clock} ${shorten(text, SUMMARY_COMMAND_WIDTH)} COMPLETED SUCCESSFULLY.  NO OUTPUT TO DISPLAY+`;
  }
  const source = `DISPLAY FROM ${shorten(text, FRAME_COMMAND_WIDTH)}`;
  yield* frame(`FILE0001I ${clock} START OF ${source}`, stdout);
  yield* frame(`FILE0002I ${clock} START OF ERROR ${source}`, stderr);
}
