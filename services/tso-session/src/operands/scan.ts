export { foldName as fold } from '@zsandbox/host/datasets';

/** One operand as typed: `word`, `'quoted text'`, `head(inner)` or `(inner)`. */
export interface Token {
  text: string;
  head: string;
  /** What stands between the outer parentheses. It is scanned only when needed, so depth costs nothing. */
  inner?: string;
  /** The text ended inside a quoted string, and the closing quote was supplied. */
  quoteAssumed?: boolean;
}

const SEPARATOR = /[\s,]/;

function readToken(text: string, start: number): { token: Token; end: number } {
  let quoted = false;
  let depth = 0;
  let open: number | undefined;
  let end = start;
  for (; end < text.length; end++) {
    const character = text.charAt(end);
    if (character === "'") quoted = !quoted;
    else if (quoted) continue;
    else if (character === '(') {
      open ??= end;
      depth++;
    } else if (character === ')' && open !== undefined && --depth === 0) {
      const token = {
        text: text.slice(start, end + 1),
        head: text.slice(start, open),
        inner: text.slice(open + 1, end),
      };
      return { token, end: end + 1 };
    } else if (depth === 0 && (SEPARATOR.test(character) || text.startsWith('/*', end))) break;
  }
  // Closing quotes and parentheses may be left off at the end of the line.
  const quote = quoted ? "'" : '';
  const whole = text.slice(start, end) + quote;
  const token =
    open === undefined
      ? { text: whole, head: whole }
      : { text: whole + ')'.repeat(depth), head: text.slice(start, open), inner: text.slice(open + 1, end) + quote };
  return { token: { ...token, quoteAssumed: quoted }, end };
}

/** Splits operands at blanks, commas and comments. Any text can be scanned. */
export function scan(text: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  while (position < text.length) {
    if (SEPARATOR.test(text.charAt(position))) position++;
    else if (text.startsWith('/*', position)) {
      const close = text.indexOf('*/', position + 2);
      position = close < 0 ? text.length : close + 2;
    } else {
      const { token, end } = readToken(text, position);
      tokens.push(token);
      position = end;
    }
  }
  return tokens;
}

/** The content of `'text'`, in which a doubled quote stands for one; undefined if it is not one quoted string. */
export function unquote(text: string): string | undefined {
  if (text.length < 2 || !text.startsWith("'") || !text.endsWith("'")) return undefined;
  const pieces = text.slice(1, -1).split("''");
  return pieces.some((piece) => piece.includes("'")) ? undefined : pieces.join("'");
}
