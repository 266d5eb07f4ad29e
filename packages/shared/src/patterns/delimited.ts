/** A bracket expression, in which a delimiter is ordinary. */
const BRACKET = /\[\^?\]?(?:\[:[a-z]+:\]|[^\]\n])*\]/y;
/** Characters that keep their backslash when they serve as the delimiter, since they would turn special without it. */
const SPECIAL = { pattern: '.*[^$', replacement: '&' };

/**
 * Reads one part of `/pattern/` or `s/pattern/replacement/`, from `start` to the next unescaped delimiter.
 * `end` is the index after that delimiter. Without one, `closed` is false and `end` is the end of the line.
 */
export function readDelimited(
  source: string,
  start: number,
  delimiter: string,
  part: 'pattern' | 'replacement',
): { text: string; end: number; closed: boolean } {
  let text = '';
  let at = start;
  let bracketsClose = part === 'pattern';
  while (at < source.length && source[at] !== '\n') {
    if (source[at] === delimiter) return { text, end: at + 1, closed: true };
    let piece = source.slice(at, source[at] === '\\' ? at + 2 : at + 1);
    if (piece === '[' && bracketsClose) {
      BRACKET.lastIndex = at;
      piece = BRACKET.exec(source)?.[0] ?? piece;
      bracketsClose = piece !== '[';
    }
    at += piece.length;
    text += piece === `\\${delimiter}` && !SPECIAL[part].includes(delimiter) ? delimiter : piece;
  }
  return { text, end: at, closed: false };
}
