import { PatternError } from '@zsandbox/shared/patterns';

/** A quotation, a named class, a character by its code, any other escape, or a bracket's mark. */
const TOKEN = /\\Q.*?(?:\\E|$)|\\[pP]\{\w+\}|(?:\\u[\dA-Fa-f]{4})+|\\0[0-3]?[0-7]{1,2}|\\c.|\\.|\[\^?\]?|\]|&&/gs;
const POSIX_CLASS = /^\\([pP])\{(Alnum|Alpha|ASCII|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space|Upper|XDigit)\}$/;

/** What goes between the brackets, for the classes that the engine lacks or reads otherwise. */
const CLASSES: Record<string, string> = {
  '\\h': String.raw`\t\p{Zs}\x{180E}`,
  '\\H': String.raw`\x00-\x08\n-\x1F!-\x9F\xA1-\x{167F}\x{1681}-\x{180D}\x{180F}-\x{1FFF}\x{200B}-\x{202E}\x{2030}-\x{205E}\x{2060}-\x{2FFF}\x{3001}-\x{10FFFF}`,
  '\\v': String.raw`\n-\r\x85\x{2028}-\x{2029}`,
  '\\V': String.raw`\x00-\t\x0E-\x84\x86-\x{2027}\x{202A}-\x{10FFFF}`,
};

/** Escapes that mean something only outside brackets. */
const OUTSIDE_BRACKETS: Record<string, string> = {
  '\\R': String.raw`(?:\r\n|[${CLASSES['\\v']}])`,
  '\\Z': String.raw`(?:(?:\r\n|[\n\r\x85\x{2028}\x{2029}])?\z)`,
};

function membersOf(token: string): string | undefined {
  const [, sign, name] = POSIX_CLASS.exec(token) ?? [];
  return name === undefined ? CLASSES[token] : `[:${sign === 'P' ? '^' : ''}${name.toLowerCase()}:]`;
}

/** The text that an escape gives by its code. Two `\u` in a row may be the halves of one character. */
function textOf(token: string): string | undefined {
  if (token === '\\e') return '\x1B';
  if (/^\\u./.test(token)) return JSON.parse(`"${token}"`) as string;
  if (/^\\0./.test(token)) return String.fromCharCode(parseInt(token.slice(1), 8));
  return /^\\c./s.test(token) ? String.fromCharCode(token.charCodeAt(2) ^ 0x40) : undefined;
}

const byCode = (character: string): string => `\\x{${character.codePointAt(0)!.toString(16)}}`;

/** z/OSMF's expressions are Java's, which has escapes of its own and nests brackets. Gives the `perl` syntax. */
export function fromJava(source: string): string {
  let inBracket = false;
  return source.replace(TOKEN, (token) => {
    const opens = token.startsWith('[');
    if (inBracket && (opens || token === '&&')) throw new PatternError(`${token} inside [ ] is not supported`);
    if (opens || token === ']') inBracket = opens;
    const members = membersOf(token);
    if (members !== undefined) return inBracket ? members : `[${members}]`;
    const text = textOf(token);
    if (text !== undefined) return Array.from(text, byCode).join('');
    return inBracket ? token : (OUTSIDE_BRACKETS[token] ?? token);
  });
}
