import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import fc from 'fast-check';
import { describeWith } from '../../../../test/support';
import { mergeRecords } from '../../src/commands/sort/merge-records';
import { sortRecords } from '../../src/commands/sort/sort-records';
import { gather, gnuSort, jobFor } from './support';

// GNU sort orders by ASCII, so it gets each character as one of the same kind that has its EBCDIC rank. No one mapping
// keeps every kind, so each alphabet comes with the modifiers that its mapping is true to.
const ALPHABETS = [
  { ours: ' .,abAB01', gnu: ' !,ABCDEF', modifiers: ['b', 'r'] },
  { ours: '\x00\x01\x02\t !,ab', gnu: '\x00\x01\x02\t !,ab', modifiers: ['b', 'r', 'i'] },
  { ours: ' !,abAB', gnu: ' !,abAB', modifiers: ['b', 'r'], always: 'f' },
  { ours: ' ,-.0019', gnu: ' ,-.0019', modifiers: ['b', 'r'], always: 'n' },
];

const swap = (text, from, to) => text.replace(/[^\n]/g, (character) => to[from.indexOf(character)]);
const ours = async (options, text, limits) =>
  fromEbcdic(await gather(sortRecords([[toEbcdic(text)]], jobFor(options, limits))));

function optionsFor({ modifiers, always = '' }) {
  const letters = fc.subarray(modifiers).map((chosen) => chosen.join('') + always);
  const count = fc.integer({ min: 1, max: 3 });
  const key = fc
    .tuple(count, fc.option(count, { freq: 2 }), letters, fc.option(fc.nat(1)), fc.option(count, { freq: 2 }), letters)
    .map(([field, character, first, span, last, second]) => {
      const start = `${field}${character ? `.${character}` : ''}${first}`;
      return span === null
        ? `-k${start}`
        : `-k${start},${field + span}${last ? `.${last + (character ?? 0)}` : ''}${second}`;
    });
  // A global -b is left out: it is meant to differ.
  const globals = letters.map((text) => [...text.replace('b', '')].map((letter) => `-${letter}`));
  return fc.tuple(globals, fc.subarray(['-u', '-t,']), fc.array(key, { maxLength: 3 })).map((parts) => parts.flat());
}

function linesOf(alphabet) {
  const piece = fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 8 });
  // Few stems make for many shared prefixes and equal keys.
  return fc
    .array(piece, { minLength: 1, maxLength: 3 })
    .chain((stems) => fc.array(fc.tuple(fc.constantFrom('', ...stems), piece), { maxLength: 120, size: 'max' }))
    .map((lines) => lines.map((parts) => `${parts.join('')}\n`).join(''));
}

describeWith('gnu-tools')('beside GNU sort', () => {
  describe.each(ALPHABETS)('over the characters $ours', (alphabet) => {
    const expected = (options, text) =>
      swap(gnuSort(options, swap(text, alphabet.ours, alphabet.gnu)), alphabet.gnu, alphabet.ours);

    test('sorts as GNU sort does, in memory and spilled', async () => {
      const property = fc.asyncProperty(optionsFor(alphabet), linesOf(alphabet.ours), async (options, text) => {
        const sorted = expected(options, text);
        expect(await ours(options, text)).toBe(sorted);
        expect(await ours(options, text, { memoryBytes: 400 })).toBe(sorted);
      });
      await fc.assert(property, { seed: 5, numRuns: 25 });
    });

    test('merges sorted inputs into the sort of them all', async () => {
      const inputs = fc.array(linesOf(alphabet.ours), { minLength: 1, maxLength: 4 });
      const property = fc.asyncProperty(optionsFor(alphabet), inputs, async (options, texts) => {
        const long = texts.map((text) => text.repeat(12));
        const withRepeats = options.filter((option) => option !== '-u');
        const sources = long.map((text) => [toEbcdic(expected(withRepeats, text))]);
        const merged = await gather(mergeRecords(sources, jobFor(options, { memoryBytes: 8192 })));
        expect(fromEbcdic(merged)).toBe(expected(options, long.join('')));
      });
      await fc.assert(property, { seed: 5, numRuns: 4 });
    });
  });

  test('-d compares as GNU sort does', async () => {
    const options = fc.constantFrom(['-d'], ['-du'], ['-dr', '-t,', '-k2'], ['-k2,2d', '-k1,1r']);
    const property = fc.asyncProperty(options, linesOf('\x01\t !,ab'), async (chosen, text) => {
      expect(await ours(chosen, text)).toBe(gnuSort(chosen, text));
    });
    await fc.assert(property, { seed: 5, numRuns: 30 });
  });

  test('-n is exact for long numbers that differ in one digit', async () => {
    const number = fc
      .tuple(
        fc.constantFrom('', '-', '00'),
        fc.constantFrom(0, 16, 123, 124, 125, 126, 300),
        fc.nat(20),
        fc.constantFrom('', '.0', `.${'0'.repeat(40)}1`),
      )
      .map(([sign, length, end, fraction]) => `${sign}${'9'.repeat(length)}${end}${fraction}\n`);
    const text = fc.sample(number, { seed: 5, numRuns: 2000 }).join('');
    for (const option of ['-n', '-nr', '-nu']) expect(await ours([option], text)).toBe(gnuSort([option], text));
  });

  test.each([
    ['long shared prefixes', (n) => `${'7'.repeat(300 + (n % 3))}${(n * 7919) % 500}`, 3000],
    ['prefixes of each other', (n) => '7'.repeat((n * 7919) % 700), 1500],
    ['records longer than a merge window', (n) => `${(n * 7919) % 40}`.repeat(5000), 60],
    ['more records than are sorted in one piece', (n) => `${(n * 7919) % 10}`, 600_000],
  ])('sorts %s', async (_, line, count) => {
    const text = Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');
    const memoryBytes = count > 3000 ? 2 ** 26 : 2 ** 18;
    for (const options of [[], ['-ru']]) {
      expect((await ours(options, text, { memoryBytes })) === gnuSort(options, text)).toBe(true);
    }
  });
});
