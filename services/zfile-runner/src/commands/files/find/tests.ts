import { baseName, listDirectory, stat, type Stat } from '@zsandbox/host/files';
import { Names } from '@zsandbox/host/users';
import { compileWildcard } from '@zsandbox/shared/patterns';
import { CommandError, UsageError } from '../../errors';
import { BLOCK_BYTES } from '../blocks';
import { parseModeOperand } from '../mode-operand';
import { Operands } from '../operands';
import { idOf } from '../owner-operand';
import type { Parts, Predicate, Primary } from './plan';

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;
const TYPES = new Map([
  ['f', 'file'],
  ['d', 'directory'],
  ['l', 'symlink'],
]);
const SIZE_UNITS = new Map([
  ['c', 1],
  ['k', 1024],
  ['M', 1024 * 1024],
]);

/** The primaries that ask something of a file. */
export const TESTS: readonly Primary[] = [
  { syntax: '-name pattern', summary: 'The last name matches the wildcard', build: (parts) => named(parts, false) },
  { syntax: '-iname pattern', summary: 'The same, ignoring case', build: (parts) => named(parts, true) },
  { syntax: '-path pattern', summary: 'The whole path matches the wildcard', build: atPath },
  { syntax: '-type f|d|l', summary: 'It is a file, a directory or a symbolic link', build: ofType },
  { syntax: '-perm [-]mode', summary: 'It has exactly this mode, or with -, at least it', build: withMode },
  { syntax: '-user name', summary: 'This user owns it', build: (parts) => ownedBy(parts, 'user') },
  { syntax: '-group name', summary: 'It belongs to this group', build: (parts) => ownedBy(parts, 'group') },
  { syntax: '-nouser', summary: 'Its UID is no user', build: (parts) => ownedByNobody(parts, 'user') },
  { syntax: '-nogroup', summary: 'Its GID is no group', build: (parts) => ownedByNobody(parts, 'group') },
  { syntax: '-size n[c|k|M]', summary: 'Its size in 512-byte blocks or this unit; +n is more, -n less', build: ofSize },
  { syntax: '-links n', summary: 'It has n names', build: ({ operand }) => compare(operand(), ({ links }) => links) },
  { syntax: '-mtime n', summary: 'It changed n whole days ago', build: (parts) => aged(parts, DAY_MS) },
  { syntax: '-mmin n', summary: 'It changed n whole minutes ago', build: (parts) => aged(parts, MINUTE_MS) },
  { syntax: '-newer path', summary: 'It changed after this file did', build: newer },
  { syntax: '-empty', summary: 'It is an empty file or directory', build: empty },
];

const idField = (kind: 'user' | 'group'): 'uid' | 'gid' => (kind === 'user' ? 'uid' : 'gid');

function compare(text: string, measure: (file: Stat) => number): Predicate {
  if (!/^[-+]?\d+$/.test(text)) throw new UsageError(`"${text}" is not a number such as 3, +3 or -3`);
  const wanted = text.startsWith('+') ? 1 : text.startsWith('-') ? -1 : 0;
  return (entry) => Math.sign(measure(entry.stat) - Math.abs(Number(text))) === wanted;
}

function named({ operand }: Parts, ignoreCase: boolean): Predicate {
  const matches = compileWildcard(operand(), { ignoreCase });
  return ({ shown }) => matches(baseName(shown));
}

function atPath({ operand }: Parts): Predicate {
  const matches = compileWildcard(operand());
  return ({ shown }) => matches(shown);
}

function ofType({ operand }: Parts): Predicate {
  const letter = operand();
  if (!/^[bcdflps]$/.test(letter)) throw new UsageError(`unknown type ${letter}`);
  return (entry) => entry.stat.type === TYPES.get(letter);
}

function withMode({ operand }: Parts): Predicate {
  const text = operand();
  const bits = parseModeOperand(text.replace(/^-/, ''), 0)(0, false);
  return ({ stat: { mode } }) => (text.startsWith('-') ? mode & bits : mode) === bits;
}

async function ownedBy({ context, operand }: Parts, kind: 'user' | 'group'): Promise<Predicate> {
  const id = await idOf(context.host, kind, operand());
  return (entry) => entry.stat[idField(kind)] === id;
}

function ownedByNobody({ context }: Parts, kind: 'user' | 'group'): Predicate {
  const names = new Names(context.host);
  return async (entry) => (await names[kind](entry.stat[idField(kind)])) === undefined;
}

function ofSize({ operand }: Parts): Predicate {
  const text = operand();
  const unit = SIZE_UNITS.get(text.slice(-1));
  return compare(unit ? text.slice(0, -1) : text, ({ size }) => Math.ceil(size / (unit ?? BLOCK_BYTES)));
}

function aged({ context, operand }: Parts, unitMs: number): Predicate {
  const now = context.host.clock.now();
  return compare(operand(), ({ mtime }) => Math.trunc((now - mtime) / unitMs));
}

async function newer({ context, operand }: Parts): Promise<Predicate> {
  let since = 0;
  const failed = await new Operands(context).each([operand()], async (path) => {
    since = (await stat(context.host, path)).mtime;
  });
  if (failed) throw new CommandError('-newer has no file to compare with');
  return (entry) => entry.stat.mtime > since;
}

function empty({ context }: Parts): Predicate {
  return async ({ path, stat: { type, size } }) =>
    type === 'directory' ? (await listDirectory(context.host, path, { limit: 1 })).entries.length === 0 : size === 0;
}
