import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import {
  compilePattern,
  compileWildcard,
  escapeWildcard,
  hasWildcard,
  parseReplacement,
  PatternError,
  readDelimited,
  substitute,
  unescapeWildcard,
} from '@zsandbox/shared/patterns';
import { describeWith } from '../../../test/support/infrastructure';

const seed = 1047;
const env = { PATH: process.env.PATH, LC_ALL: 'C' };
const joined = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });
const LINES = fc.sample(joined('aabbcAB1 .-*]', 8), { seed, numRuns: 60 });
const input = LINES.join('\n') + '\n';

/** Well-formed expressions in one of the two POSIX spellings. */
function expressions(syntax) {
  const op = (text) => (syntax === 'basic' ? text.replace(/[(){}|+?]/g, '\\$&') : text);
  const atom = fc.constantFrom(...'aabbc1 .', '\\.', '\\*', '[ab]', '[^a]', '[]a-c]', '[[:upper:]-]', '\\w');
  const quantifier = fc.constantFrom('', '', '', '*', '+', '?', '{2}', '{1,2}', '{2,}').map(op);
  const branch = (unit) =>
    fc.string({ unit: fc.tuple(unit, quantifier).map((p) => p.join('')), minLength: 1, maxLength: 3 });
  const choice = (unit) => fc.array(branch(unit), { minLength: 1, maxLength: 2 }).map((all) => all.join(op('|')));
  const group = choice(atom).map((inner) => op('(') + inner + op(')'));
  const [start, end] = [fc.constantFrom('', '', '^'), fc.constantFrom('', '', '$')];
  return fc.tuple(start, choice(fc.oneof(atom, atom, group)), end).map((parts) => parts.join(''));
}

function replace(text, source, replacement, options = {}) {
  const pattern = compilePattern(source, { syntax: 'basic', ...options });
  const parts = parseReplacement(replacement, pattern.groupCount, 'sed');
  return substitute(text, { pattern, replacement: parts, maxLength: 1000, ...options });
}

describe.each([
  ['basic', []],
  ['extended', ['-E']],
])('%s expressions', (syntax, dialect) => {
  test('select the lines that GNU grep selects', () => {
    const wholes = fc.constantFrom([undefined, []], ['text', ['-x']], ['word', ['-w']]);
    const property = fc.property(expressions(syntax), fc.boolean(), wholes, (source, ignoreCase, [whole, flags]) => {
      const pattern = compilePattern(source, { syntax, ignoreCase, whole });
      // GNU grep misses some empty words.
      fc.pre(whole !== 'word' || !pattern.test(''));
      const args = [...dialect, ...flags, ...(ignoreCase ? ['-i'] : []), '-e', source];
      const expected = spawnSync('grep', args, { input, env }).stdout.toString().split('\n').slice(0, -1);
      expect(LINES.filter((line) => pattern.test(line))).toEqual(expected);
    });
    fc.assert(property, { seed, numRuns: 80 });
  });

  test('replace what GNU sed replaces', () => {
    const property = fc.property(expressions(syntax), fc.constantFrom(1, 2), (source, first) => {
      const expected = execFileSync('sed', [...dialect, `s/${source}/<&>/${first}g`], { input, env }).toString();
      const lines = LINES.map((line) => replace(line, source, '<&>', { syntax, first, count: Infinity }) ?? line);
      expect(lines.join('\n') + '\n').toBe(expected);
    });
    fc.assert(property, { seed, numRuns: 80 });
  });
});

test.each([
  ['basic', '*a', 'b*a', '*a'],
  ['basic', '^*', '*a', '*'],
  ['basic', 'a^b$c', 'a^b$c', 'a^b$c'],
  ['basic', '(a|b)+{1}', '(a|b)+{1}', '(a|b)+{1}'],
  ['basic', '[\\n]*', 'n\\', 'n\\'],
  ['basic', 'a.b', 'a\nb', 'a\nb'],
  ['basic', '[[.-.][=a=]]*', 'a-b', 'a-'],
  ['basic', '\\<.b.\\>', 'abcd  b  xby', 'xby'],
  ['extended', 'a|ab|abc', 'abcd', 'abc'],
  ['extended', 'a+?', 'aaa', 'aaa'],
  ['extended', 'a{,2}', 'aaa', 'aa'],
  ['extended', 'a{x)', 'a{x)', 'a{x)'],
  ['fixed', 'a.*[é😀', 'xa.*[é😀', 'a.*[é😀'],
  ['perl', 'a[\\s]+regular', 'This is a   regular expression', 'a   regular'],
  ['perl', 'a|ab', 'ab', 'a'],
  ['perl', '(?i)(?<id>ikj\\d+?)', 'IKJ56650I', 'IKJ5'],
])('%s %j finds its match in %j', (syntax, source, text, expected) => {
  expect(compilePattern(source, { syntax }).find(text).groups[0]).toBe(expected);
});

test.each([
  ['basic', '\\(a\\)\\1', /back-references/],
  ['perl', '(a)\\1', /back-references/],
  ['perl', 'a(?=b)', /look-ahead/],
  ['perl', '(a', /missing closing \)/],
  ['basic', '\\(a', /unmatched \\\(/],
  ['basic', 'a\\)', /unmatched \\\)/],
  ['basic', 'a\\{1', /unmatched \\\{/],
  ['basic', 'a\\', /trailing backslash/],
  ['extended', '[a', /unmatched \[/],
  ['extended', '[z-a]', /range/],
  ['extended', '[[:colour:]]', /unknown character class/],
  ['extended', '*a', /nothing to repeat/],
  ['extended', 'a{3,2}', /repetition count/],
  ['extended', 'a{1001}', /over 1000/],
  ['extended', '(abcdef){1000}', /too large/],
  ['perl', 'a{1000}'.repeat(1000), /too large/],
  ['fixed', 'a'.repeat(10_000), /too large/],
])('a bad %s pattern is refused by name (%#)', (syntax, source, message) => {
  expect(() => compilePattern(source, { syntax })).toThrow(message);
});

test('patterns that make a backtracking engine hang are answered', () => {
  expect(compilePattern('^(a+)+$', { syntax: 'extended' }).test('a'.repeat(50_000) + 'b')).toBe(false);
  expect(compileWildcard('*a'.repeat(100) + 'b')('a'.repeat(255))).toBe(false);
});

test('a large pattern refuses a very long line', () => {
  const pattern = compilePattern('a.{1000}b', { syntax: 'extended' });
  expect(() => pattern.test('a'.repeat(1_000_000))).toThrow(/too large to search/);
});

test('any text compiles or is a PatternError', () => {
  const sources = joined([...'a1\\\\()[]{}|*+?^$.,:=-<>!Q', '[:alpha:]', '😀', '\ud800'], 12);
  const property = fc.property(sources, fc.constantFrom('basic', 'extended', 'fixed', 'perl'), (source, syntax) => {
    try {
      compileWildcard(source)('a1');
      replace('aa1(😀', source, source, { syntax, count: Infinity });
    } catch (error) {
      expect(error).toBeInstanceOf(PatternError);
    }
  });
  fc.assert(property, { seed, numRuns: 3000 });
});

describe('substitution', () => {
  test('fills in the match, groups and escapes', () => {
    expect(replace('ab', '\\(a\\)\\(x\\)*b', '[&|\\1|\\2|\\&|\\\\|\\n]')).toBe('[ab|a||&|\\|\n]');
    expect(parseReplacement('\\n', 0, 'ed')).toEqual(['n']);
  });

  test('replaces a run of matches, or reports that there is none', () => {
    expect(replace('aaaa', 'a', 'b', { first: 2, count: 2 })).toBe('abba');
    expect(replace('aaaa', 'a', 'b', { first: 5 })).toBeUndefined();
  });

  test('refuses a missing group and an overlong result', () => {
    expect(() => replace('a', 'a', '\\1')).toThrow(/no such group/);
    expect(() => replace('a'.repeat(600), '.*', '&&')).toThrow(/longer than 1000/);
  });

  test.each([
    ['a\\/b/c', '/', 'pattern', { text: 'a/b', end: 5, closed: true }],
    ['[/]\\./', '/', 'pattern', { text: '[/]\\.', end: 6, closed: true }],
    ['a\\.b.', '.', 'pattern', { text: 'a\\.b', end: 5, closed: true }],
    ['[/]', '/', 'replacement', { text: '[', end: 2, closed: true }],
    ['a\\\nb\nc/', '/', 'replacement', { text: 'a\\\nb', end: 4, closed: false }],
  ])('reads %j up to %s', (source, delimiter, part, expected) => {
    expect(readDelimited(source, 0, delimiter, part)).toEqual(expected);
  });
});

describeWith('dash')('wildcards', () => {
  test('match the names that dash matches', () => {
    const pieces = [...'ab**?.[]-', '[ab]', '[!a]', '[a-c]', '[]a]', '[[:upper:]]', '\\*', '[a\\-c]'];
    const wildcards = fc.sample(joined(pieces, 4).filter(Boolean), { seed, numRuns: 400 });
    const script = wildcards.map((w) => `for n; do case $n in ${w}) printf 1;; *) printf 0;; esac; done; echo`);
    const expected = execFileSync('dash', ['-s', '--', ...LINES], { input: script.join('\n'), env }).toString();
    const verdicts = expected.split('\n');
    for (const [index, wildcard] of wildcards.entries()) {
      const actual = LINES.map(compileWildcard(wildcard)).map(Number).join('');
      expect([wildcard, actual]).toEqual([wildcard, verdicts[index]]);
    }
  });
});

describe('a wildcard', () => {
  test('can ignore case', () => {
    expect(['A.TXT', 'c.txt'].map(compileWildcard('[!c]*.txt', { ignoreCase: true }))).toEqual([true, false]);
  });

  test('escaped text matches itself and holds no wildcard', () => {
    const property = fc.property(joined('a*?[]\\!-', 8), (text) => {
      const escaped = escapeWildcard(text);
      expect([compileWildcard(escaped)(text), hasWildcard(escaped)]).toEqual([true, false]);
      expect([unescapeWildcard(escaped), hasWildcard(`${escaped}*`)]).toEqual([text, true]);
    });
    fc.assert(property, { seed });
  });
});
