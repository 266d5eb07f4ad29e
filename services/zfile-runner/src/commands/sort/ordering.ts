import { toEbcdic, EBCDIC_NEWLINE, fromEbcdic } from '@zsandbox/shared/codepages';
import { UsageError } from '../errors';
import type { Arguments } from '../options';
import { isPrintable } from './engine/byte-classes';
import type { Key, Ordering, Position } from './engine/types';

const MODIFIERS = ['b', 'd', 'f', 'i', 'n', 'r'];
const POSITION = /^(\d+)(?:\.(\d+))?([bdfinr]*)$/;

interface WrittenPosition {
  readonly field: number;
  readonly character: number | undefined;
  readonly modifiers: string;
}

/** Reads the options that decide the order. Throws UsageError. */
export function parseOrdering(args: Arguments): Ordering {
  const globals = MODIFIERS.filter((letter) => args.has(letter)).join('');
  const keys = args.values('k').map((text) => parseKey(text, globals));
  return {
    // Without -k the whole record is the key, and -b has no effect.
    keys: keys.length > 0 ? keys : [parseKey('1', globals.replace('b', ''))],
    unique: args.has('u'),
    ...parseSeparators(args),
  };
}

function parseSeparators(args: Arguments): Pick<Ordering, 'recordSeparator' | 'fieldSeparator'> {
  const recordSeparator = separator(args, 'R') ?? EBCDIC_NEWLINE;
  const fieldSeparator = separator(args, 't');
  if (/[A-Z]/.test(fromEbcdic(Uint8Array.of(recordSeparator)))) {
    throw new UsageError('the record separator cannot be one of A-Z');
  }
  if (fieldSeparator !== undefined && !isPrintable(fieldSeparator)) {
    throw new UsageError('the field separator must be a printable character');
  }
  if (fieldSeparator === recordSeparator) throw new UsageError('the record and field separators must differ');
  return { recordSeparator, fieldSeparator };
}

function separator(args: Arguments, letter: string): number | undefined {
  const text = args.value(letter);
  if (text === undefined) return undefined;
  const bytes = toEbcdic(text);
  if (bytes.length !== 1 || fromEbcdic(bytes) !== text) {
    throw new UsageError(`-${letter} takes one IBM-1047 character, not '${text}'`);
  }
  return bytes[0];
}

function parseKey(text: string, globals: string): Key {
  const [start, end] = parsePositions(text);
  const own = start.modifiers + (end?.modifiers ?? '');
  const modifiers = own || globals;
  // A global -b outlives a key's own modifiers: IBM's example of two keys comes out no other way.
  const skipsBlanks = (position: WrittenPosition): boolean => (globals + position.modifiers).includes('b');
  const compares = comparedCharacters(modifiers, skipsBlanks(start));
  const resolve = (position: WrittenPosition, character: number): Position => ({
    field: position.field,
    character: position.character ?? character,
    skipBlanks: skipsBlanks(position),
    skipSymbols: compares === 'dictionary' || compares === 'alphanumeric',
  });
  return {
    start: resolve(start, 1),
    end: end && end.field > 0 ? resolve(end, 0) : undefined,
    compares,
    foldCase: modifiers.includes('f'),
    numeric: modifiers.includes('n'),
    reverse: modifiers.includes('r'),
  };
}

function comparedCharacters(modifiers: string, skipsBlanks: boolean): Key['compares'] {
  if (modifiers.includes('i')) return 'printable';
  if (modifiers.includes('d')) return skipsBlanks ? 'alphanumeric' : 'dictionary';
  return 'all';
}

function parsePositions(text: string): [WrittenPosition, WrittenPosition | undefined] {
  const misuse = (reason: string): UsageError => new UsageError(`-k ${text}: ${reason}`);
  const [start, end, extra] = text.split(',').map((part): WrittenPosition => {
    const [, field, character, modifiers = ''] = POSITION.exec(part) ?? [];
    if (field === undefined) throw misuse('illegal field descriptor');
    return { field: Number(field), character: character === undefined ? undefined : Number(character), modifiers };
  });
  if (!start || extra) throw misuse('illegal field descriptor');
  if (start.field === 0) throw misuse('field numbers must be positive');
  if (start.character === 0) throw misuse('illegal offset');
  if (end?.field === 0 && end.character) throw misuse('cannot indent end of line');
  if (end && endsBeforeStart(start, end)) throw misuse('fields out of order');
  return [start, end];
}

function endsBeforeStart(start: WrittenPosition, end: WrittenPosition): boolean {
  if (end.field !== start.field) return end.field > 0 && end.field < start.field;
  // Blanks that only the end skips can carry it past the start.
  if (end.modifiers.includes('b') && !start.modifiers.includes('b')) return false;
  return (end.character || Infinity) < (start.character ?? 1);
}
