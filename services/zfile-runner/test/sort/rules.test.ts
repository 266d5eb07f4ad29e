import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import fc from 'fast-check';
import { UsageError } from '../../src/commands/errors';
import { mergeRecords } from '../../src/commands/sort/merge-records';
import { sortRecords } from '../../src/commands/sort/sort-records';
import { Turns } from '../../src/commands/sort/turns';
import { gather, jobFor } from './support';

const sort = async (options, text, settings) =>
  fromEbcdic(await gather(sortRecords([[toEbcdic(text)]], jobFor(options, settings))));

test.each([
  ['lower case, upper case, then digits', '', '1|A|a| |.', ' |.|a|A|1'],
  ['equal keys in input order, also with -r', '-r -k1,1', 'a 1|b 2|a 3|b 1', 'b 2|b 1|a 1|a 3'],
  ['-f puts letters before digits', '-f', '1|b|A|a|B', 'A|a|b|B|1'],
  ['-u keeps the first of equal keys', '-fu', 'b|A|a|B', 'A|b'],
  ['-b does nothing without -k', '-b', 'a| b', ' b|a'],
  ['a global -b reaches a key with modifiers', '-b -t, -k2.1,2.1r', '1,  a|2, b', '2, b|1,  a'],
  ['other global options do not', '-nr -k1f', '9|10', '10|9'],
  ['global options may follow -k', '-k1,1 -n', '10|9', '9|10'],
  ['-d counts from the first blank, letter or digit', '-k1.2d,1.2', '!!ab|ba', 'ba|!!ab'],
  ['-d compares blanks', '-d -k1', 'ab|a c', 'a c|ab'],
  ['-b with -d compares only letters and digits', '-bd -k1', 'a c|!ab', '!ab|a c'],
  ['-i keeps the upper half of the code page', '-i', '\x01b|a|é', 'é|a|\x01b'],
  ['-i wins over -d', '-di', 'a|!b', '!b|a'],
  ['-n takes a sign, and no exponent or comma', '-n', '+3|1e9|2,000|x|-0|-.5', '-.5|x|-0|1e9|2,000|+3'],
  ['an end of .0 is the end of the field', '-k1,1.0', 'ab 1|aa 2|aa 1', 'aa 2|aa 1|ab 1'],
  ['an end field of 0 is the end of the record', '-k1,0', 'a 2|a 1', 'a 1|a 2'],
  ['a huge position is past the record', `-k${'9'.repeat(400)}.${'9'.repeat(400)}`, 'b|a', 'b|a'],
])('%s', async (_, options, input, output) => {
  const lines = (text) => `${text.replaceAll('|', '\n')}\n`;
  expect(await sort(options.split(' ').filter(Boolean), lines(input))).toBe(lines(output));
});

test('supplies a missing last separator, and under -R takes a newline as data', async () => {
  expect(await sort([], 'b\na')).toBe('a\nb\n');
  expect(await sort(['-R:'], 'b:a\n')).toBe('a\n:b:');
  expect(await sort([], '')).toBe('');
});

test.each([
  [['-k', 'zz'], '-k zz: illegal field descriptor'],
  [['-k', '1,2,3'], '-k 1,2,3: illegal field descriptor'],
  [['-k', '1x'], '-k 1x: illegal field descriptor'],
  [['-k', '0'], '-k 0: field numbers must be positive'],
  [['-k', '1.0'], '-k 1.0: illegal offset'],
  [['-k', '1,0.2'], '-k 1,0.2: cannot indent end of line'],
  [['-k', '3,2'], '-k 3,2: fields out of order'],
  [['-k', '1.3,1.2'], '-k 1.3,1.2: fields out of order'],
  [['-R', 'Q'], 'the record separator cannot be one of A-Z'],
  [['-R', '::'], "-R takes one IBM-1047 character, not '::'"],
  [['-t', ''], "-t takes one IBM-1047 character, not ''"],
  [['-t', '€'], "-t takes one IBM-1047 character, not '€'"],
  [['-t', '\x01'], 'the field separator must be a printable character'],
  [['-t:', '-R:'], 'the record and field separators must differ'],
])('refuses %j', (options, message) => {
  expect(() => jobFor(options)).toThrow(new UsageError(message));
});

test('any key is either refused or sorts without losing a record', async () => {
  const key = fc.string({ unit: fc.constantFrom(...'01129..,,bdfinrx'), maxLength: 8 });
  const property = fc.asyncProperty(key, async (text) => {
    const result = await sort(['-k', text], ' b !1\n\n-2 a\n').catch((error) => error);
    if (!(result instanceof UsageError)) expect(result.split('\n').sort()).toEqual(['', '', ' b !1', '-2 a']);
  });
  await fc.assert(property, { seed: 5, numRuns: 1000 });
});

test('a merge streams endless inputs, and closes them when its reader leaves', async () => {
  let open = 0;
  function* endless(line) {
    try {
      for (open++; ;) yield toEbcdic(line.repeat(1000));
    } finally {
      open--;
    }
  }
  let length = 0;
  for await (const chunk of mergeRecords([endless('b\n'), endless('a\n')], jobFor([], { memoryBytes: 2 ** 16 }))) {
    expect(fromEbcdic(chunk)).toBe('a\n'.repeat(chunk.length / 2));
    if ((length += chunk.length) > 50_000) break;
  }
  expect(open).toBe(0);
});

describe('limits', () => {
  test('a record may take a quarter of the memory', async () => {
    const record = `${'b'.repeat(2 ** 14 - 1)}\n`;
    expect(await sort([], `${record}a\n`, { memoryBytes: 2 ** 16 })).toBe(`a\n${record}`);
    await expect(sort([], `b${record}a\n`, { memoryBytes: 2 ** 16 })).rejects.toThrow(
      'a record is longer than 16384 bytes, a quarter of limits.sortMemoryBytes',
    );
  });

  test('the records that a merge holds at once must fit in the memory', async () => {
    const sources = Array.from({ length: 8 }, () => [toEbcdic('a'.repeat(2 ** 14))]);
    await expect(gather(mergeRecords(sources, jobFor([], { memoryBytes: 2 ** 16 })))).rejects.toThrow(
      'records are too long for the limit of 65536 bytes (limits.sortMemoryBytes)',
    );
  });

  test('the input may be as large as a file', async () => {
    expect(await sort([], 'b\nc\na', { inputBytes: 5 })).toBe('a\nb\nc\n');
    await expect(sort([], 'b\nc\na\n', { inputBytes: 5 })).rejects.toThrow(
      'The limit limits.fileBytes (5) was exceeded.',
    );
  });
});

describe('turns', () => {
  /** Four may run at once. `running` names those that have their turn. */
  function newTurns() {
    const turns = new Turns();
    const ends = new Map();
    const ask = async (name, userid, { line = {}, signal = new AbortController().signal } = {}) =>
      void ends.set(name, await turns.take({ line, userid, signal }, 4));
    const running = async () => (await setImmediate(), [...ends.keys()].join(' '));
    const end = (name) => (ends.get(name)(), ends.delete(name));
    return { ask, running, end };
  }

  test('only so many large sorts run at once, and one user has at most half', async () => {
    const { ask, running, end } = newTurns();
    for (const name of ['a1', 'a2', 'a3', 'b1', 'c1', 'd1']) void ask(name, name[0]);
    expect(await running()).toBe('a1 a2 b1 c1');
    end('b1');
    expect(await running()).toBe('a1 a2 c1 d1');
    end('a1');
    expect(await running()).toBe('a2 c1 d1 a3');
  });

  test('the sorts of one line never wait for each other, and a ninth is refused', async () => {
    const { ask, running, end } = newTurns();
    const line = {};
    for (const name of ['a1', 'a2']) await ask(name, 'a');
    for (let stage = 1; stage <= 8; stage++) void ask(stage, 'a', { line });
    end('a1');
    expect(await running()).toBe('a2 1 2 3 4 5 6 7 8');
    await expect(ask(9, 'a', { line })).rejects.toThrow('over the limit of 8 large sorts at once in one command line');
  });

  test('a sort that is waiting can be cancelled', async () => {
    const { ask } = newTurns();
    for (const name of ['a1', 'a2']) await ask(name, 'a');
    const cancel = new AbortController();
    const waiting = ask('a3', 'a', { signal: cancel.signal });
    cancel.abort();
    await expect(waiting).rejects.toThrow('aborted');
  });

  test.each([
    [2 ** 20, []],
    [2 ** 20 + 1024, ['taken', 'ended']],
  ])('a sort of %d bytes leaves its turn %j', async (bytes, expected) => {
    const events = [];
    const takeTurn = async () => (events.push('taken'), () => events.push('ended'));
    await sort([], `${'a'.repeat(1023)}\n`.repeat(bytes / 1024), { takeTurn });
    await setImmediate();
    expect(events).toEqual(expected);
  });
});

describe('spilling', () => {
  const text = 'b\na\n'.repeat(500);
  let scratchDirectory;
  beforeEach(() => (scratchDirectory = mkdtempSync(join(tmpdir(), 'zsandbox-sort-'))));
  afterEach(() => rmSync(scratchDirectory, { recursive: true }));

  test('needs the scratch directory only past the memory', async () => {
    const missing = join(scratchDirectory, 'missing');
    await expect(sort([], text, { memoryBytes: 2000, scratchDirectory: missing })).resolves.toHaveLength(2000);
    await expect(sort([], text, { memoryBytes: 1999, scratchDirectory: missing })).rejects.toThrow('ENOENT');
  });

  test('leaves no file even while it runs, and stops when cancelled', async () => {
    const cancel = new AbortController();
    function* input() {
      yield toEbcdic(text);
      expect(readdirSync(scratchDirectory)).toEqual([]);
      cancel.abort(new Error('cancelled'));
      yield toEbcdic(text);
    }
    const job = jobFor([], { memoryBytes: 400, scratchDirectory, pause: async () => cancel.signal.throwIfAborted() });
    await expect(gather(sortRecords([input()], job))).rejects.toThrow('cancelled');
  });
});
