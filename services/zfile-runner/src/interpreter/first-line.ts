import { EBCDIC_NEWLINE, fromEbcdic } from '@zsandbox/shared/codepages';

export const SEGMENT_NAME = /^[A-Z][A-Z0-9]{3}$/;
/** How much of a file is read to find its first line. */
export const FIRST_LINE_BYTES = 2048;

const ASCII_START = /^(?:\xef\xbb\xbf)?#!/;
const ASCII_LINES = /^[\t\r\x20-\x7e]*\n[\t\n\r\x20-\x7e]*$/;

export type FirstLine =
  { kind: 'segment' | 'interpreter'; target: string; options: string[] } | { kind: 'bad'; reason: string };

/** Names the mistake in a script that was uploaded in the wrong way. */
export function uploadMistake(head: Buffer): string | undefined {
  const raw = head.toString('latin1');
  if (ASCII_START.test(raw) || ASCII_LINES.test(raw))
    return 'the file holds ASCII bytes, not EBCDIC; upload it as text, not binary';
  const line = firstLineOf(head);
  if (line.includes('\r')) return 'the first line ends with CRLF (a carriage return); save the file with LF line ends';
  return line.includes('\x85')
    ? 'the lines end with the byte 0x25, and the host wants 0x15; upload it as text'
    : undefined;
}

function firstLineOf(head: Buffer): string {
  const end = head.indexOf(EBCDIC_NEWLINE);
  return fromEbcdic(end < 0 ? head : head.subarray(0, end));
}

/** Reads `#!xxxx` or `#!/pppp/ffff`. As on UNIX, the rest of the line is one option. */
export function parseFirstLine(head: Buffer): FirstLine {
  const mistake = uploadMistake(head);
  if (mistake) return { kind: 'bad', reason: mistake };
  const line = firstLineOf(head);
  if (line.startsWith('#!') && line.length < FIRST_LINE_BYTES) {
    const call = line.slice(2).trim();
    const [target = ''] = call.split(/[ \t]/, 1);
    const options = call === target ? [] : [call.slice(target.length).trim()];
    if (target.startsWith('/')) return { kind: 'interpreter', target, options };
    if (SEGMENT_NAME.test(target)) return { kind: 'segment', target, options };
  }
  return { kind: 'bad', reason: 'the first line must be #!xxxx (a segment name) or #!/path (an interpreter)' };
}
