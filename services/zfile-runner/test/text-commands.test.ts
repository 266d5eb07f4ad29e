import fc from 'fast-check';
import { describeWith } from '../../../test/support';
import { CommandError } from '../src/commands/errors';
import { grep } from '../src/commands/text/grep';
import { head } from '../src/commands/text/head';
import { hex } from '../src/commands/text/hex';
import { tail } from '../src/commands/text/tail';
import { tr } from '../src/commands/text/tr';
import { xargs } from '../src/commands/text/xargs';
import { runFilter, runGnu } from './run-filter';

const seed = 1047;
const commands = { grep, head, tail, tr, xargs };
const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
const TEXT = `one  two\nOne, three\n\nbookkeeper 112\ttone\n${PRINTABLE}\nlast`;
const joined = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });

describeWith('gnu-tools')('beside the GNU tools', () => {
  test.each([
    ['grep', ['one']],
    ['grep', ['-inw', 'one']],
    ['grep', ['-vc', 'e']],
    ['grep', ['-x', '[a-z ]*']],
    ['grep', ['-E', '^(last|One)|1{2}']],
    ['grep', ['-F', '-e', '*+', '-e', 'two\nlast']],
    ['grep', ['-H', '']],
    ['grep', ['-l', 'one']],
    ['grep', ['-q', 'one']],
    ['grep', ['-c', 'absent']],
    ['tr', ['a-z', 'A-Z']],
    ['tr', ['A-Za-z', 'N-ZA-Mn-za-m']],
    ['tr', ['[:upper:]', '[:lower:]']],
    ['tr', ['[a-z]', '[A-Z]']],
    ['tr', ['a-z', 'xy']],
    ['tr', ['a-z', '[x*3][y*]z']],
    ['tr', ['\\n\\t\\\\-', '_']],
    ['tr', ['-d', '[:punct:]0-9[=e=]']],
    ['tr', ['-cd', ' -~']],
    ['tr', ['-cs', '[:alpha:]', '[\\n*]']],
    ['tr', ['-s', 'a-z ']],
    ['tr', ['-ds', 'k', 'oe']],
    ['head', ['-2']],
    ['tail', ['-2']],
  ])('%s %j agrees with GNU', async (name, words) => {
    expect(await runFilter(commands[name], words, TEXT, { chunkBytes: 3 })).toEqual(runGnu(name, words, TEXT));
  });

  test('head and tail agree with GNU wherever the chunks fall', async () => {
    const forms = fc.constantFrom('head -n', 'head -c', 'tail -n', 'tail -c', 'tail -n+', 'tail -c+', 'tail -n-');
    const texts = joined(['a', '\n', '\n', 'b'.repeat(3000)], 12);
    const sizes = fc.constantFrom(5, 3001, 5000);
    const property = fc.asyncProperty(forms, fc.nat(5), texts, sizes, async (form, count, text, chunkBytes) => {
      const [name, ...words] = `${form}${count}`.split(' ');
      expect(await runFilter(commands[name], words, text, { chunkBytes })).toEqual(runGnu(name, words, text));
    });
    await fc.assert(property, { seed, numRuns: 50 });
  });

  test.each([
    [[], 'a b\n\n  "c d" e\\ f\'g\' ""\n'],
    [[], ''],
    [['-r'], ' \n'],
    [['-n', '2'], 'a b c\nd e'],
    [['-L', '2'], 'a b\nc \nd\n\ne\n'],
    [['-E', 'stop'], 'a stop b'],
    [['-0'], 'a b\0"c\n\0'],
    [['-I', '@'], '  a b\n\n"c"\n'],
  ])('xargs %j splits %j as GNU xargs does', async (options, input) => {
    const showArguments = ['dash', '-c', 'IFS="|"; printf "%s\\n" "$*"', 'show'];
    const expected = runGnu('xargs', [...options, ...showArguments, '<@@>'], input);
    expect(await runFilter(xargs, [...options, 'show', '<@@>'], input)).toEqual(expected);
  });
});

test('xargs keeps each command within -s', async () => {
  expect((await runFilter(xargs, ['-s', '11'], 'aa bb cc')).stdout).toBe('aa|bb\ncc\n');
});

test('an octal escape of tr is an EBCDIC byte', async () => {
  expect((await runFilter(tr, ['\\025\\201-\\203', ',X'], 'abcd\n')).stdout).toBe('XXXd,');
});

test('hex shows offsets, IBM-1047 bytes and text', async () => {
  expect((await runFilter(hex, [], 'ABCDEFGHIabcdefg01 \t\n', { chunkBytes: 5 })).stdout).toBe(
    '00000000  C1C2C3C4 C5C6C7C8 C9818283 84858687  ABCDEFGHIabcdefg\n' +
      '00000010  F0F14005 15                          01 ..\n',
  );
});

test.each([
  ['grep', [], '', /missing pattern/],
  ['grep', ['-EF', 'a'], '', /exclude each other/],
  ['grep', ['[a'], '', /unmatched \[/],
  ['grep', [Array.from({ length: 129 }, (_, index) => index).join('\n')], '', /too many patterns/],
  ['grep', ['a'], 'b'.repeat(2 ** 20 + 1), /^\(standard input\): a line is longer than the limit of 1048576 bytes$/],
  ['head', ['-n', 'x'], '', /whole number/],
  ['tail', ['-n1', '-c1'], '', /exclude each other/],
  ['tr', ['a'], '', /missing operand/],
  ['tr', ['-d', 'a', 'b'], '', /extra operand/],
  ['tr', ['a', ''], '', /set2 is empty/],
  ['tr', ['z-a', 'b'], '', /runs backward/],
  ['tr', ['a', '[b*999999999]'], '', /over 65536/],
  ['tr', ['€', 'b'], '', /not a character of IBM-1047/],
  ['xargs', [], 'a "b', /unmatched "/],
  ['xargs', ['-n', '0'], '', /1 or more/],
  ['xargs', ['-s', '8'], 'toolong', /over the limit of 8 bytes/],
])('%s refuses bad input (%#)', async (name, words, input, message) => {
  await expect(runFilter(commands[name], words, input)).rejects.toThrow(message);
});

test('any sets of tr and any input of xargs end well or with a message', async () => {
  const texts = joined([...'az09-[]*=:\\\\"\' \n€', '[:alpha:]', '[:x:]'], 8);
  const property = fc.asyncProperty(texts, texts, async (first, second) => {
    const runs = [runFilter(tr, ['-s', '--', first, second], TEXT), runFilter(xargs, [], first + second)];
    for (const { reason, value } of await Promise.allSettled(runs)) {
      expect(reason instanceof CommandError || value.exitCode === 0).toBe(true);
    }
  });
  await fc.assert(property, { seed, numRuns: 1000 });
});
