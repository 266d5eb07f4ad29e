import fc from 'fast-check';
import { parseScript, ShellSyntaxError } from '../src/shell';

const parse = (text) => parseScript(text, { maxNesting: 16 });
const bare = (text) => [{ kind: 'text', text, quoted: false }];
const firstStage = (text) => parse(text)[0].pipelines[0].stages[0];

test('pipes bind tighter than && and ||, which bind tighter than ; and &', () => {
  const outline = parse('a | b && c || (d; e) | f & g; h\ni |\n j').map(({ pipelines, queued, source }) => [
    source.trim(),
    queued,
    pipelines.map(({ condition = '', stages }) => condition + stages.map((stage) => stage.kind).join('|')),
  ]);
  expect(outline).toEqual([
    ['a | b && c || (d; e) | f', true, ['simple|simple', '&&simple', '||group|simple']],
    ['g', false, ['simple']],
    ['h', false, ['simple']],
    ['i |\n j', false, ['simple|simple']],
  ]);
});

test('assignments come before the name, and redirections keep their order', () => {
  expect(firstStage('A=1 <in cat 2>&1 B=2 >out 2>>log a2>b # note')).toEqual({
    kind: 'simple',
    assignments: [{ name: 'A', value: bare('1') }],
    words: [bare('cat'), bare('B=2'), bare('a2')],
    redirections: [
      { kind: 'read', path: bare('in') },
      { kind: 'duplicate', descriptor: 2, source: 1 },
      { kind: 'write', descriptor: 1, append: false, path: bare('out') },
      { kind: 'write', descriptor: 2, append: true, path: bare('log') },
      { kind: 'write', descriptor: 1, append: false, path: bare('b') },
    ],
  });
});

test.each(['ZFILE sort -m', 'zfile sort -m', '  zFile\tsort -m', 'sort \u2013m'])('%s is sort -m', (text) => {
  expect(firstStage(text).words).toEqual([bare('sort'), bare('-m')]);
});

test('a name that only starts with zfile is kept', () => {
  expect(firstStage('zfile.sh zfile').words).toEqual([bare('zfile.sh'), bare('zfile')]);
});

test.each([
  ["ZFILE echo 'a", "column 12: this ' is never closed"],
  ['echo "a', 'column 6: this " is never closed'],
  ['echo `a', 'column 6: this ` is never closed'],
  ['echo ${a', 'column 6: this ${ is never closed'],
  ['a; (b', 'column 4: this ( is never closed'],
  ['a )', 'column 3: unexpected )'],
  ['echo a(b)', 'column 7: unexpected ('],
  ['(a) b', 'column 5: unexpected word'],
  ['( )', 'column 1: these parentheses hold no command'],
  ['| a', 'column 1: unexpected |'],
  ['a;; b', 'column 3: unexpected ;'],
  ['a &&', 'column 5: a command is missing'],
  ['ZFILE', 'column 6: a command is missing'],
  ['a > | b', 'column 3: a file name must follow >'],
  ['a 2>&x', 'column 3: 1 or 2 must follow >&'],
  ['a 3> b', 'column 3: the redirection 3> is not emulated'],
  ['a <<END', 'column 3: the redirection << is not emulated'],
  ['a &> b', 'column 3: the redirection &> is not emulated'],
  ['a ${b:-c}', 'column 3: only a name is emulated between ${ and }'],
  ['a $((1))', 'column 3: arithmetic with $(( )) is not emulated'],
  ['a\nb\n  if c', 'line 3, column 3: the shell keyword if is not emulated'],
  ['a `b \\$c | | d`', 'column 12: unexpected |'],
  ['echo \u201ca\u201d', 'column 6: curly quote U+201C; type a straight " instead'],
  ['echo \u2018a\u2019', "column 6: curly quote U+2018; type a straight ' instead"],
  ['a\0', 'column 2: a command cannot hold a NUL character'],
])('%j is refused', (text, message) => {
  expect(() => parse(text)).toThrow(new Error(`syntax error at ${message}`));
});

test('nesting is limited', () => {
  const nested = (depth) => `${'a $('.repeat(depth)}b${')'.repeat(depth)}`;
  expect(parse(nested(16))).toHaveLength(1);
  expect(() => parse(nested(17))).toThrow('column 68: nested more than 16 deep');
  expect(() => parse('('.repeat(100_000))).toThrow('column 17: nested more than 16 deep');
});

test('any text gives a tree whose chains parse again, or an error inside the text', () => {
  const token = fc.constantFrom(...'ab2=~#$*{}()<>|&;`\'"\\ \n', '$(', '${', '>&', 'zfile ', 'export ', ' a ');
  const text = fc.oneof(fc.string({ unit: token, maxLength: 14 }), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, (input) => {
      let chains;
      try {
        chains = parse(input);
      } catch (error) {
        expect(error).toBeInstanceOf(ShellSyntaxError);
        expect(error.column).toBeLessThanOrEqual(input.split('\n')[error.line - 1].length + 1);
        return;
      }
      for (const { source, pipelines } of chains) expect(parse(source)).toEqual([{ source, pipelines, queued: false }]);
    }),
    { seed: 5, numRuns: 5000 },
  );
});
