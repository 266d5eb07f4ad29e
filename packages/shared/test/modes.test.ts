import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { formatPermissions, ModeError, parseMode, parsePermissions } from '@zsandbox/shared/modes';
import { describeWith } from '../../../test/support/infrastructure';

const seed = 755;
const letters = (set, maxLength) => fc.string({ unit: fc.constantFrom(...set), maxLength });
const list = (unit, separator) => fc.array(unit, { minLength: 1, maxLength: 2 }).map((all) => all.join(separator));
const pair = (left, right) => fc.tuple(left, right).map((both) => both.join(''));

describeWith('dash')('against the system', () => {
  test('modes change a file as GNU chmod does, and show as GNU stat does', () => {
    const operation = pair(fc.constantFrom(...'+-='), fc.oneof(letters('rwxXst', 3), fc.constantFrom(...'ugo')));
    const symbolic = list(pair(letters('ugoa', 2), list(operation, '')), ',');
    const cases = fc.sample(fc.tuple(fc.nat(0o7777), symbolic), { seed, numRuns: 150 });
    const script = cases.map(([from, mode]) =>
      `chmod -- ${from.toString(8)},${mode} f; stat -c %A f`.replace('-- ', '-- ='),
    );
    const cwd = mkdtempSync(join(tmpdir(), 'modes-'));
    try {
      const input = `umask 022; : >f\n${script.join('\n')}`;
      const expected = execFileSync('dash', { input, cwd, stdio: 'pipe' }).toString().trimEnd().split('\n');
      expect(cases.map(([from, mode]) => `-${formatPermissions(parseMode(mode)(from, false))}`)).toEqual(expected);
    } finally {
      rmSync(cwd, { recursive: true });
    }
  });
});

test.each([
  ['755', 0o4000, false, 0o755],
  ['01777', 0, true, 0o1777],
  ['a+X', 0o600, true, 0o711],
  ['a+X', 0o600, false, 0o600],
  ['g=u', 0o640, false, 0o660],
])('%s turns %d (directory: %s) into %d', (mode, from, isDirectory, expected) => {
  expect(parseMode(mode)(from, isDirectory)).toBe(expected);
});

test.each(['', '8', '17777', 'u', 'rwx', 'u+z', 'u+x,', 'g=ur', ' 755', '755\n'])('%j is no mode', (text) => {
  expect(() => parseMode(text)).toThrow(ModeError);
});

test('any text gives twelve bits or a ModeError', () => {
  const property = fc.property(letters('ugoa+-=rwxXst,078 ', 6), (text) => {
    let mode = 0;
    try {
      mode = parseMode(text)(0o644, false);
    } catch (error) {
      expect(error).toBeInstanceOf(ModeError);
    }
    expect(mode & 0o7777).toBe(mode);
  });
  fc.assert(property, { seed, numRuns: 2000 });
});

test('every mode survives the trip through text', () => {
  const modes = Array.from({ length: 0o10000 }, (_, mode) => mode);
  expect(modes.map(formatPermissions).map(parsePermissions)).toEqual(modes);
  expect(() => parsePermissions('rwxrwxrws')).toThrow(ModeError);
});
