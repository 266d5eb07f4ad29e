import { EdError } from './error';
import type { Session } from './session';

export interface LineRange {
  first: number;
  last: number;
}

const BLANKS = /[ \t]*/y;

/** The next line in either direction that matches, wrapping round the ends. */
function search(session: Session, delimiter: string): number {
  const { buffer, script } = session;
  const { text } = script.takeDelimited(delimiter, 'pattern');
  const pattern = session.pattern(text);
  let number = buffer.current;
  for (let tried = 0; tried < buffer.last; tried++) {
    if (delimiter === '/') number = number >= buffer.last ? 1 : number + 1;
    else number = number <= 1 ? buffer.last : number - 1;
    if (pattern.test(buffer.line(number))) return number;
  }
  throw new EdError(`no line matches ${delimiter}${text}${delimiter}`);
}

function readBase(session: Session): number | undefined {
  const base = session.script.take(/\d+|[.$/?]/y);
  if (base === undefined) return undefined;
  if (base === '.') return session.buffer.current;
  if (base === '$') return session.buffer.last;
  return base === '/' || base === '?' ? search(session, base) : Number(base);
}

function readAddress(session: Session): number | undefined {
  const { buffer, script } = session;
  script.take(BLANKS);
  let number = readBase(session);
  for (;;) {
    script.take(BLANKS);
    const offset = script.take(/[+-]\d*|\d+/y);
    if (offset === undefined) break;
    number = (number ?? buffer.current) + Number(/\d/.test(offset) ? offset : `${offset}1`);
  }
  if (number !== undefined && !(number >= 0 && number <= buffer.last)) {
    throw new EdError(`there is no line ${number}: the last is ${buffer.last}`);
  }
  return number;
}

/** Reads the addresses before a command. With none, the range is the current line; of many, the last two count. */
export function readRange(session: Session): LineRange {
  const { buffer, script } = session;
  let last = readAddress(session);
  let first = last;
  for (let separator; (separator = script.take(/[,;%]/y));) {
    first = last ?? (separator === ';' ? buffer.current : 1);
    if (separator === ';') buffer.current = first;
    last = readAddress(session) ?? (last === undefined ? buffer.last : first);
  }
  return { first: first ?? buffer.current, last: last ?? buffer.current };
}

/** For the commands that need real lines, in order. */
export function requireLines({ first, last }: LineRange): void {
  if (first === 0 || last === 0) throw new EdError('there is no line 0');
  if (first > last) throw new EdError(`the range ${first},${last} runs backwards`);
}
