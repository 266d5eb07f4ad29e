import fc from 'fast-check';
import { UsageError } from '../src/commands/errors';
import { helpLines } from '../src/commands/help-text';
import { parseArguments } from '../src/commands/options';

const spec = {
  name: 'pick',
  summary: 'Pick records',
  options: [
    { letter: 'a', summary: 'all' },
    { letter: 'l', summary: 'long' },
    { letter: 'k', value: 'key', summary: 'by key' },
  ],
  operands: { syntax: 'path [path]', min: 1, max: 2, terms: [{ syntax: 'path', summary: 'a file' }] },
};

function parse(line, extra = {}) {
  const { options, operands } = parseArguments({ ...spec, ...extra }, line.split(' '));
  return [options.map(({ letter, value }) => letter + value).join(' '), operands.join(' ')];
}

test.each([
  ['-l -a f', 'l a', 'f'],
  ['-la f', 'l a', 'f'],
  ['-k 1 -ak2 -lk -3 f', 'k1 a k2 l k-3', 'f'],
  ['-a -- -l', 'a', '-l'],
  ['-a - -l', 'a', '- -l'],
  ['f -a', '', 'f -a'],
])('parses %s', (line, options, operands) => {
  expect(parse(line)).toEqual([options, operands]);
});

test.each([
  ['-az f', 'unknown option -z'],
  ['--all f', 'unknown option --all'],
  ['-k', 'option -k needs a value (key)'],
  ['-a', 'missing operand'],
  ['f g h', 'extra operand h'],
])('refuses %s', (line, message) => {
  expect(() => parse(line)).toThrow(new UsageError(message));
});

test('a command can declare other conventions', () => {
  expect(parse('-a -lw f', { parsing: 'lenient' })).toEqual(['a', '-lw f']);
  expect(parse('-- -a', { parsing: 'none' })).toEqual(['', '-- -a']);
  expect(parse('-15 f', { numberOption: 'k' })).toEqual(['k15', 'f']);
});

test('help comes from the declaration', () => {
  expect(helpLines(spec)).toEqual([
    'pick - Pick records',
    'usage: ZFILE pick [-al] [-k key] path [path]',
    '  -a      all',
    '  -l      long',
    '  -k key  by key',
    '  path    a file',
  ]);
});

test('any words either parse or are a usage error', () => {
  const word = fc.string({ unit: fc.constantFrom(...'--alkz1'), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (words) => {
      try {
        const { operands } = parseArguments(spec, words);
        return operands.at(-1) === words.at(-1);
      } catch (error) {
        return error instanceof UsageError;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
