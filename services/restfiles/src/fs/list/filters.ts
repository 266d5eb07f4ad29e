import type { Stat } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { findGid, findUid } from '@zsandbox/host/users';
import { compileWildcard, PatternError } from '@zsandbox/shared/patterns';
import { badParameter } from '../../errors';

export type Filter = (name: string, stat: Stat) => boolean;

const DAY_MS = 24 * 60 * 60 * 1000;
const SIZE_UNITS = ['', 'K', 'M', 'G'];
/** The sandbox has no devices, pipes or sockets, so those match nothing. */
const TYPES = new Map<string, Stat['type'] | undefined>([
  ['f', 'file'],
  ['d', 'directory'],
  ['l', 'symlink'],
  ['c', undefined],
  ['p', undefined],
  ['s', undefined],
]);

function parts(name: string, text: string, form: RegExp, expected: string): string[] {
  const match = form.exec(text);
  if (!match) throw badParameter(`${name} must be ${expected}, not "${text}".`);
  return match.slice(1);
}

/** A `+` that the client did not escape arrives as a blank. */
function comparison(sign: string | undefined, bound: number): (value: number) => boolean {
  if (!sign) return (value) => value === bound;
  return sign === '-' ? (value) => value < bound : (value) => value > bound;
}

/** By query parameter. Each follows the primary of `find` that has its name. */
const FILTERS: Record<string, (text: string, host: HostSession) => Filter | Promise<Filter>> = {
  name(text) {
    try {
      return compileWildcard(text);
    } catch (error) {
      throw error instanceof PatternError ? badParameter(`name is not a pattern: ${error.message}.`) : error;
    }
  },
  async user(text, host) {
    const wanted = await findUid(host, text);
    return (_name, { uid }) => uid === wanted;
  },
  async group(text, host) {
    const wanted = await findGid(host, text);
    return (_name, { gid }) => gid === wanted;
  },
  size(text) {
    const [sign, count, unit = ''] = parts('size', text, /^([-+ ]?)(\d+)([KMG]?)$/i, 'a size such as 80, +4K or -1M');
    const fits = comparison(sign, Number(count) * 1024 ** SIZE_UNITS.indexOf(unit.toUpperCase()));
    return (_name, { size }) => fits(size);
  },
  mtime(text, { clock }) {
    const [sign, days] = parts('mtime', text, /^([-+ ]?)(\d+)$/, 'a number of days such as 7, +7 or -7');
    const fits = comparison(sign, Number(days));
    const now = clock.now();
    return (_name, { mtime }) => fits(Math.floor(Math.max(now - mtime, 0) / DAY_MS));
  },
  perm(text) {
    const [atLeast, octal = ''] = parts('perm', text, /^(-?)0?([0-7]{1,4})$/, 'an octal mode such as 644 or -111');
    const bits = parseInt(octal, 8);
    return (_name, { mode }) => (atLeast ? mode & bits : mode) === bits;
  },
  type(text) {
    if (!TYPES.has(text)) throw badParameter(`type must be one of ${[...TYPES.keys()].join(', ')}, not "${text}".`);
    return (_name, { type }) => type === TYPES.get(text);
  },
};

/** All the query's filters as one, or undefined if it has none. */
export async function readFilter(host: HostSession, query: URLSearchParams): Promise<Filter | undefined> {
  const filters: Filter[] = [];
  for (const [name, compile] of Object.entries(FILTERS)) {
    const text = query.get(name);
    if (text) filters.push(await compile(text, host));
  }
  return filters.length > 0 ? (name, stat) => filters.every((filter) => filter(name, stat)) : undefined;
}
