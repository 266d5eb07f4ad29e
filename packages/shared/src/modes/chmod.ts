/** A mode that is neither octal nor symbolic. The message is fit to show to the user. */
export class ModeError extends Error {
  override readonly name = 'ModeError';
}

/** Gives a file's new twelve mode bits from its current ones. */
export type ModeChange = (current: number, isDirectory: boolean) => number;

const ALL = 0o7777;
const EXECUTE = 0o111;
const MAX_MODE_LENGTH = 256;
const CLAUSE = /^([ugoa]*)((?:[-+=](?:[ugo]|[rwxXst]*))+)$/;

const CLASS_BITS: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: ALL };
const PERMISSION_BITS: Record<string, number> = { r: 0o444, w: 0o222, x: EXECUTE, s: 0o6000, t: 0o1000 };
const CLASS_SHIFTS: Record<string, number> = { u: 6, g: 3, o: 0 };

/**
 * Parses a chmod mode, such as `755` or `u+x,go=rX`, or throws a ModeError.
 * A clause that names no class, such as `+w`, leaves out the bits of `umask`.
 */
export function parseMode(text: string, umask = 0o022): ModeChange {
  if (text.length > MAX_MODE_LENGTH) throw new ModeError(`invalid mode: over ${MAX_MODE_LENGTH} characters`);
  if (/^0*[0-7]{1,4}$/.test(text)) return () => parseInt(text, 8);
  const actions = text.split(',').flatMap((clause) => {
    const [, classes, operations] = CLAUSE.exec(clause) ?? [];
    if (classes === undefined || operations === undefined) throw new ModeError(`invalid mode "${text}"`);
    return operations.split(/(?=[-+=])/).map((operation) => action(classes, operation, umask));
  });
  return (current, isDirectory) => actions.reduce((mode, apply) => apply(mode, isDirectory), current & ALL);
}

function action(classes: string, operation: string, umask: number): ModeChange {
  const affected = union(classes || 'a', CLASS_BITS);
  const settable = classes ? affected : ALL & ~umask;
  return (mode, isDirectory) => {
    const bits = namedBits(operation.slice(1), mode, isDirectory) & settable;
    if (operation.startsWith('+')) return mode | bits;
    return operation.startsWith('-') ? mode & ~bits : (mode & ~affected) | bits;
  };
}

function namedBits(letters: string, mode: number, isDirectory: boolean): number {
  const copiedShift = CLASS_SHIFTS[letters];
  if (copiedShift !== undefined) return ((mode >> copiedShift) & 0o7) * EXECUTE;
  const searchable = letters.includes('X') && (isDirectory || (mode & EXECUTE) !== 0);
  return union(letters, PERMISSION_BITS) | (searchable ? EXECUTE : 0);
}

function union(letters: string, bitsOf: Record<string, number>): number {
  return [...letters].reduce((bits, letter) => bits | (bitsOf[letter] ?? 0), 0);
}
