import fc from 'fast-check';
import { describeWith } from '../../../test/support';
import { CommandError } from '../src/commands/errors';
import { sed } from '../src/commands/text/sed';
import { runFilter, runGnu } from './run-filter';

const seed = 1974;
const TEXT = 'alpha one\nbeta two\n\ngamma/three\nAlpha\tfour\nbeta five\n';

describeWith('gnu-tools')('beside GNU sed', () => {
  test.each([
    ['s/a/X/'],
    ['s/a/X/2'],
    ['s/a/X/2g'],
    ['s/alpha/[&]/Ip'],
    ['s,/,\\,,'],
    ['s/\\([a-z]*\\) \\(.*\\)/\\2\\n\\1/'],
    ['s/[\\t ]/_/'],
    ['s/$/\\r/;2s/\\r$//'],
    ['s/x*/-/g'],
    ['s/e/E/w /dev/stdout'],
    ['-E', 's/(al|be)+(.)/\\2\\1/g'],
    ['/beta/s//<&>/'],
    ['-n', '\\,/,p'],
    ['-n', '/ALPHA/I='],
    ['-n', '$='],
    ['2,4d'],
    ['4,2d'],
    ['/beta/,+1d'],
    ['/beta/,/a/!d'],
    ['-n', '2,${/beta/{p;p}}'],
    ['3q'],
    ['2q5'],
    ['1!G;h;$!d'],
    [':a;$!{N;ba};s/\\n/,/g'],
    [':x;s/a/b/;tx'],
    ['$!N;P;D'],
    ['n;d'],
    ['y/abc\\//ABC|/'],
    ['2i\\\nbefore\\\n  indented'],
    ['-e', '$a\\', '-e', 'after'],
    ['2a one line'],
    ['2,4c\\\nchanged'],
    ['2,4!c\\\nchanged'],
    ['H;$!d;x;G;l'],
    ['#n\n2p # comment'],
    ['2r missing'],
    [''],
  ])('sed %j agrees with GNU sed', async (...words) => {
    // GNU sed cannot reopen the socket that is its standard output here.
    const expected = runGnu('dash', ['-c', 'sed "$@"; echo "$?"', 'sed', ...words], TEXT).stdout;
    const { stdout, exitCode } = await runFilter(sed, words, TEXT, { chunkBytes: 7 });
    expect(`${stdout}${exitCode}\n`).toBe(expected);
  });

  test.each(['p', 's/b/c/', '$a end', '$!d'])(
    'sed %j keeps a last line without an end as GNU sed does',
    async (script) => {
      expect(await runFilter(sed, [script], 'a\nb')).toEqual(runGnu('sed', [script], 'a\nb'));
    },
  );

  test('random scripts agree with GNU sed in its POSIX mode', async () => {
    const address = fc.constantFrom('', '', '2', '$', '/beta/', '/a/,/e/', '/two/,$', '/alpha/,3', '$!', '/^$/!');
    const action = fc.constantFrom(...'=dgGhHnNpPx', 'b', 't', 's/a/b/', 's/e/&&/gp', 'y/ab/ba/', 'a\\\nA', 'i\\\nI');
    const scripts = fc.array(fc.tuple(address, action), { maxLength: 5 });
    const property = fc.asyncProperty(scripts, fc.integer({ min: 1, max: 30 }), async (commands, chunkBytes) => {
      const words = [commands.map((parts) => parts.join('')).join('\n')];
      const expected = runGnu('sed', words, TEXT, { POSIXLY_CORRECT: '1' });
      expect(await runFilter(sed, words, TEXT, { chunkBytes })).toEqual(expected);
    });
    await fc.assert(property, { seed, numRuns: 80 });
  });
});

test.each([
  ['k', /line 1, column 1: unknown command k/],
  ['p\ns/a/b', /line 2, column 5: unterminated replacement/],
  ['s/a/b/e', /unexpected e after the s command/],
  ['s/a/b/0', /match number/],
  ['s/a/\\1/', /no such group/],
  ['s/\\(a\\)\\1//', /back-references/],
  ['//p', /no previous regular expression/],
  ['y/ab/c/', /differ in length/],
  ['0p', /counted from 1/],
  ['1,p', /address is missing/],
  ['1', /command is missing/],
  ['a', /text is missing/],
  ['{p', /unmatched \{/],
  ['p}', /unexpected \}/],
  ['b nowhere', /no label nowhere/],
  [':a;s/.*/&&/;ba', /longer than 1048576/],
  [':a;H;x;ba', /space is longer than the limit/],
  [':a;a x\nba', /over 10000 additions/],
])('sed %j is refused', async (script, message) => {
  await expect(runFilter(sed, [script], TEXT)).rejects.toThrow(message);
});

function cancelledAfter(pauses) {
  let left = pauses;
  return { pause: async () => (--left < 0 ? Promise.reject(new CommandError('cancelled')) : undefined) };
}

test.each([':a;ba', 'G;D', 's/a*b\\|a//g'])('the long run of %j can be cancelled', async (script) => {
  await expect(runFilter(sed, [script], 'a'.repeat(20_000), cancelledAfter(20))).rejects.toThrow('cancelled');
});

test('any script ends well or with a message', async () => {
  const scripts = fc.string({ unit: fc.constantFrom(...'s///y12$,!{};\n\\abcdDgGhilnNpqrtwx:#&[(*= '), maxLength: 10 });
  const property = fc.asyncProperty(scripts, async (script) => {
    const outcome = await runFilter(sed, [script], TEXT, cancelledAfter(30)).catch((error) => error);
    expect(outcome instanceof CommandError || outcome.exitCode >= 0).toBe(true);
  });
  await fc.assert(property, { seed, numRuns: 1500 });
});
