import fc from 'fast-check';
import { detectorOf } from '../src/keyword';

class Refusal extends Error {}
const detector = (source) => detectorOf(source, 'java', (why) => new Refusal(why));

// The classes are those of java.util.regex.Pattern's documentation.
test.each([
  ['a[\\s]+regular', 'This is a   regular expression', 'This is aregular expression'],
  ['(?i)ready', 'READY ', 'REDY'],
  ['^\\p{Upper}{3}\\p{Digit}+I', 'IKJ56500I', 'ikj56500I'],
  ['^[\\p{Alpha}#]+$', 'a#B', 'a#1'],
  ['\\P{XDigit}', '0AG', '0AF'],
  ['\\Q\\p{Alpha}[\\E', '\\p{Alpha}[', 'a['],
  ['\\[\\p{Punct}]&&', '[!]&&', '[a]&&'],
  ['^a\\h+b[\\h,]$', 'a \t\u00a0b\u3000', 'a\nb '],
  ['^\\H[^\\H]\\V\\v\\R$', 'a b\u0085\r\n', '  b\n\n'],
  ['READY \\Z', 'READY \n', 'READY ?'],
  ['\\u0041\\u002e+[\\u0030-\\u0039]', 'A..5', 'Axx5'],
  ['^\\uD83D\\uDE00{2}$', '😀😀', '😀'],
  ['\\0101\\e\\cA', 'A\x1b\x01', '\b1\x1b\x01'],
  ['\\\\u0041', '\\u0041', '\\A'],
])('%s finds %j and not %j', async (source, found, notFound) => {
  const detect = detector(source);
  expect([await detect(['', found]), await detect([notFound])]).toEqual([true, false]);
});

test.each(['[a-z&&[^b]]', '[a[b]]', 'T(?=I)', '(a)\\1', '\\u41', '[\\Z]'])(
  'refuses %s rather than misread it',
  (source) => {
    expect(() => detector(source)).toThrow(Refusal);
  },
);

test('a line too long for a large pattern is searched at its start', async () => {
  expect(await detector('(x|y){900}|FOUND')([`FOUND${'z'.repeat(30_000)}`])).toBe(true);
});

test('any keyword is used or refused', () => {
  const unit = fc.constantFrom(...'[]^\\(){}&*a', '&&', '\\Q', '\\E', '\\p{Alpha}', '\\P{Lu}');
  const property = fc.asyncProperty(fc.string({ unit }), async (source) => {
    const outcome = await (async () => detector(source)(['a]']))().catch((error) => error);
    expect(typeof outcome === 'boolean' || outcome instanceof Refusal).toBe(true);
  });
  return fc.assert(property, { seed: 4, numRuns: 300 });
});
