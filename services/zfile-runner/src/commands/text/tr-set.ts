import { EBCDIC_TO_LATIN1, LATIN1_TO_EBCDIC } from '@zsandbox/shared/codepages';
import { characterClass } from '@zsandbox/shared/patterns';
import { CommandError } from '../errors';
import { CONTROL_ESCAPES } from './escapes';

const MAX_SET_SIZE = 65_536;
const CHARACTER = String.raw`\\[0-7]{1,3}|\\.|.`;
const TERM = new RegExp(
  [
    String.raw`\[:(?<className>[a-z]+):\]`,
    String.raw`\[=(?<equivalent>${CHARACTER})=\]`,
    String.raw`\[(?<repeated>${CHARACTER})\*(?<times>\d*)\]`,
    `(?<first>${CHARACTER})(?:-(?<last>${CHARACTER}))?`,
  ].join('|'),
  'gsu',
);

/** The IBM-1047 bytes that a set of tr names, in order. A `[c*]` in it fills it up to `fillTo` members. */
export function expandSet(text: string, fillTo?: number): number[] {
  let members: number[] = [];
  let fill: { at: number; byte: number } | undefined;
  for (const { groups = {} } of text.matchAll(TERM)) {
    const { className, equivalent, repeated, times = '', first = '', last } = groups;
    const count = parseInt(times || '0', times.startsWith('0') ? 8 : 10);
    if (members.length + count > MAX_SET_SIZE) throw new CommandError(`a set has over ${MAX_SET_SIZE} members`);
    if (className) members.push(...characterClass(className).flatMap(([from, to]) => span(from, to).map(encode)));
    else if (!repeated) members.push(...(last ? range(first, last) : [byteOf(equivalent ?? first)]));
    else if (count > 0) members = members.concat(Array<number>(count).fill(byteOf(repeated)));
    else if (fillTo === undefined || fill) throw new CommandError('[c*] may appear only once, in the second set');
    else fill = { at: members.length, byte: byteOf(repeated) };
  }
  if (!fill) return members;
  const filler = Array<number>(Math.max((fillTo ?? 0) - members.length, 0)).fill(fill.byte);
  return [...members.slice(0, fill.at), ...filler, ...members.slice(fill.at)];
}

export function complement(members: readonly number[]): number[] {
  const excluded = new Set(members);
  return [...LATIN1_TO_EBCDIC].filter((byte) => !excluded.has(byte));
}

/** Between characters a range skips EBCDIC's gaps, so `a-z` is 26 letters. Between octal values it is of bytes. */
function range(first: string, last: string): number[] {
  const [from, to] = [byteOf(first), byteOf(last)];
  const bytes = isOctal(first) && isOctal(last) ? span(from, to) : span(decode(from), decode(to)).map(encode);
  if (bytes.length === 0) throw new CommandError(`the range ${first}-${last} runs backward`);
  return bytes;
}

function byteOf(written: string): number {
  const body = written.replace(/^\\(?=.)/s, '');
  const character = body === written ? body : (CONTROL_ESCAPES.get(body) ?? body);
  const value = isOctal(written) ? parseInt(body, 8) : character.charCodeAt(0);
  if (value > 0xff) throw new CommandError(`${written} is not a character of IBM-1047`);
  return isOctal(written) ? value : encode(value);
}

const isOctal = (written: string): boolean => /^\\[0-7]/.test(written);
const encode = (code: number): number => LATIN1_TO_EBCDIC[code] ?? 0;
const decode = (byte: number): number => EBCDIC_TO_LATIN1[byte] ?? 0;
const span = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, index) => from + index);
