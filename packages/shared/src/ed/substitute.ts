import { parseReplacement, substitute, type Substitution } from '../patterns';
import { type LineRange, requireLines } from './addresses';
import { EdError } from './error';
import type { Session } from './session';

/** A number is how many matches to replace in each line, as z/OSMF documents it, not which one, as in ed. */
function countOf(flag: string | undefined): number {
  if (flag === undefined) return 1;
  if (Number(flag) === 0) throw new EdError('the number of replacements must be at least 1');
  return flag === 'g' ? Infinity : Number(flag);
}

function readSubstitution(session: Session): Substitution {
  const { script } = session;
  const delimiter = script.take(/[^\s\\]/y);
  const expression = delimiter && script.takeDelimited(delimiter, 'pattern');
  if (!expression || !expression.closed) throw new EdError('expected s/pattern/replacement/');
  const pattern = session.pattern(expression.text);
  const { text } = script.takeDelimited(delimiter, 'replacement');
  if (text !== '%') session.lastReplacement = text;
  if (session.lastReplacement === undefined) throw new EdError('there is no previous replacement');
  const count = countOf(script.take(/g|\d+/y));
  script.endCommand();
  const replacement = parseReplacement(session.lastReplacement, pattern.groupCount, 'ed');
  return { pattern, replacement, count, maxLength: session.buffer.maxBytes };
}

export function substituteInRange(session: Session, range: LineRange): void {
  requireLines(range);
  const { buffer } = session;
  const substitution = readSubstitution(session);
  // Counted from the end, the range stays put while replacements split its lines.
  const linesAfter = buffer.last - range.last;
  let matched = false;
  for (let number = range.first; number <= buffer.last - linesAfter; number++) {
    const text = substitute(buffer.line(number), substitution);
    if (text === undefined) continue;
    buffer.rewrite(number, text);
    number = buffer.current;
    matched = true;
  }
  if (!matched) throw new EdError('the pattern matches nothing in those lines');
}
