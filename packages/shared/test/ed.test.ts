import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { applyEdScript, EdError } from '../src/ed';

const TEXT = 'one\ntwo\nthree\nfour\nfive\n';
const apply = (script: string, text = TEXT) => applyEdScript(Buffer.from(text), script, 1000).toString();

test.each([
  ['', TEXT],
  ['0a\nzero\n.\n', `zero\n${TEXT}`],
  ['a\nsix\n\n.', `${TEXT}six\n\n`],
  ['2,4c\nx\n.\n', 'one\nx\nfive\n'],
  ['2c\n.\nd\n', 'one\nfour\nfive\n'],
  ['2a\n.\nd\n', 'one\nthree\nfour\nfive\n'],
  ['$d\nd\n\n', 'one\ntwo\nthree\n'],
  [',d\n', ''],
  ['1,$d\na\nnew\n.\n', 'new\n'],
  [',2d\n', 'three\nfour\nfive\n'],
  ['2,d\n', 'one\nthree\nfour\nfive\n'],
  ['2;+1d\n', 'one\nfour\nfive\n'],
  ['3s/t/T/\n;d\n', 'one\ntwo\n'],
  ['$-3,--d\n', 'one\nfour\nfive\n'],
  [' 1 , 2 , 4 d\n', 'one\nfive\n'],
  ['/^t/,/^f/d\n', 'one\nfive\n'],
  ['?o?d\n??d\n', 'one\nthree\nfive\n'],
  ['/two/s//x/\n', 'one\nx\nthree\nfour\nfive\n'],
  ['1a\n..\n.\ns/.//\na\nx\n.\n3,$d\n', 'one\n.\n'],
  [',s/e/E/\n', 'onE\ntwo\nthrEe\nfour\nfivE\n'],
  ['3s/e/E/g\n', 'one\ntwo\nthrEE\nfour\nfive\n'],
  ['1s|\\(o\\)\\(n\\)|\\2\\1[&]\\&|\n2,$d\n', 'no[on]&e\n'],
  ['1s/o/0/\n2s/t/%/\n3,$d\n', '0ne\n0wo\n'],
  ['1,2s/o/\\\no/\n.+1,$d\n', '\none\ntw\no\n'],
  ['1s/one/1\n2,$d\n', '1\n'],
])('%j', (script, expected) => expect(apply(script)).toBe(expected));

test('a number after s is how many times to replace in each line', () => {
  expect(apply(',s/a/b/2\n', 'aaaa\na\n')).toBe('bbaa\nb\n');
});

test('a missing last newline stays missing until the last line is replaced or followed', () => {
  expect(apply('1d\n', 'a\nb')).toBe('b');
  expect(apply('s/b/c/\n', 'a\nb')).toBe('a\nc');
  expect(apply('a\nc\n.\n', 'a\nb')).toBe('a\nb\nc\n');
  expect(apply('2d\n', 'a\nb')).toBe('a\n');
});

test.each([
  ['6d\n', 'Line 1 of the script: there is no line 6: the last is 5.'],
  ['1a\nx\n.\n0d\n', 'Line 4 of the script: there is no line 0.'],
  ['3,2d\n', 'runs backwards'],
  ['-9d\n', 'no line -4'],
  ['1a\nx\n', 'does not end with a line holding only "."'],
  ['1dp\n', 'unexpected "p"'],
  ['1d\r\n', 'unexpected "\\r"'],
  ['w /tmp/x\n', 'the command "w" is not supported; use a, c, d, s'],
  ['2\n', 'the command is missing'],
  ['/nine/d\n', 'no line matches /nine/'],
  ['s/nine/9/\n', 'matches nothing'],
  ['s//x/\n', 'no previous regular expression'],
  ['s/f/%/\n', 'no previous replacement'],
  ['s/f\n', 'expected s/pattern/replacement/'],
  ['s/f/F/0\n', 'at least 1'],
  ['s/f/F/g2\n', 'unexpected "2"'],
  ['s/\\(/x/\n', 'unmatched'],
  [',s/.*/&&&&&&&&/\n'.repeat(20), 'longer than 1000'],
])('%j is refused', (script, message) => {
  expect(() => apply(script)).toThrow(EdError);
  expect(() => apply(script)).toThrow(message);
});

test('a text may grow to the limit and no further', () => {
  const line = 'é'.repeat(498);
  expect(apply(`0a\n${line}\n.\n`, 'abc')).toBe(`${line}\nabc`);
  expect(() => apply(`0a\n${line}x\n.\n`, 'abc')).toThrow('longer than 1000 bytes');
  expect(() => apply(`s/e/${'&'.repeat(2 ** 20 + 1)}/\n`)).toThrow('the replacement is longer than');
});

test('a line may have any number of matches', () => {
  const edited = applyEdScript(Buffer.from('ab'.repeat(5000)), 's/a/<&>/g', 20_000);
  expect(edited.toString()).toBe('<a>b'.repeat(5000));
});

test('the output of diff -e turns one text into the other', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ed-'));
  const line = fc.constantFrom('.', '..', '', 'a', 'b', '1d', 's/.//', '. ', 'é\\', 'c\r');
  const text = fc.array(line, { maxLength: 15 }).map((lines) => lines.map((each) => `${each}\n`).join(''));
  try {
    fc.assert(
      fc.property(text, text, (before, after) => {
        writeFileSync(join(folder, 'before'), before);
        const { stdout } = spawnSync('diff', ['-e', join(folder, 'before'), '-'], { input: after, encoding: 'utf8' });
        expect(apply(stdout, before)).toBe(after);
      }),
      { seed: 1, numRuns: 200 },
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('any script gives a text or an EdError', () => {
  const script = fc.string({
    unit: fc.constantFrom(...'acds012$.,;%+-/?g&\\([*oe \n\n', '\n.\n', 's/o/'),
    maxLength: 24,
  });
  fc.assert(
    fc.property(script, fc.constantFrom(TEXT, '', 'o'), (source, text) => {
      try {
        expect(apply(source, text)).not.toContain('undefined');
      } catch (error) {
        if (!(error instanceof EdError)) throw error;
      }
    }),
    { seed: 2, numRuns: 5000 },
  );
});
