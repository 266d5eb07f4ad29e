import { ModeError } from './chmod';

/** Owner, group and others. Each shows a special bit in the place of its `x`, in capitals if `x` is off. */
const CLASSES = [
  { shift: 6, special: 0o4000, executeLetters: '-xSs' },
  { shift: 3, special: 0o2000, executeLetters: '-xSs' },
  { shift: 0, special: 0o1000, executeLetters: '-xTt' },
];

/** Mode bits as `ls -l` shows them after the type letter: `rwxr-xr-x`. */
export function formatPermissions(mode: number): string {
  return CLASSES.map(({ shift, special, executeLetters }) => {
    const bits = mode >> shift;
    const execute = executeLetters.charAt((bits & 1) + (mode & special ? 2 : 0));
    return `${bits & 4 ? 'r' : '-'}${bits & 2 ? 'w' : '-'}${execute}`;
  }).join('');
}

/** The reverse of `formatPermissions`, though `RWX` may be capitals, as clients send them. Else it is a ModeError. */
export function parsePermissions(spelling: string): number {
  const text = spelling.replace(/[RWX]/g, (letter) => letter.toLowerCase());
  if (!/^([r-][w-][xsS-]){2}[r-][w-][xtT-]$/.test(text)) {
    throw new ModeError('invalid permissions: expected nine characters such as rwxr-xr-x');
  }
  return CLASSES.reduce((mode, { shift, special, executeLetters }, index) => {
    const [read, write, execute = '-'] = text.slice(3 * index);
    const executeState = executeLetters.indexOf(execute);
    const bits = (read === 'r' ? 4 : 0) | (write === 'w' ? 2 : 0) | (executeState & 1);
    return mode | (bits << shift) | (executeState & 2 ? special : 0);
  }, 0);
}
