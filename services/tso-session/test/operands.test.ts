import fc from 'fast-check';
import { parseOperands } from '../src/operands/parse';
import { scan } from '../src/operands/scan';
import { DATA_SET_NAME, integer, name, quoted, word } from '../src/operands/values';

const syntax = {
  operands: {
    names: { positional: true, values: DATA_SET_NAME, required: true },
    dataSet: { keyword: 'DATASET', aliases: ['DA', 'DSNAME'], value: DATA_SET_NAME },
    file: { keyword: 'FILE', value: name('FILE NAME') },
    path: { keyword: 'PATH', value: quoted('PATH NAME', 1023) },
    space: { keyword: 'SPACE', values: integer('SPACE', 0, 99), max: 2 },
    recfm: { keyword: 'RECFM', values: word('RECFM', ['F', 'V', 'B']) },
    status: { oneOf: ['OLD', 'SHR'] },
    members: { keyword: 'MEMBERS' },
  },
  notEmulated: ['DATACLAS'],
};
const parse = (text, answers = [], options = {}) =>
  parseOperands(syntax, scan(text), { prefix: 'ME', prompt: true, answers, ...options });
const REENTER = 'IKJ56703A REENTER THIS OPERAND -';

test.each([
  ['a.b', { names: [{ name: 'ME.A.B' }] }],
  ["'sys1.maclib(open)'", { names: [{ name: 'SYS1.MACLIB', member: 'OPEN' }] }],
  ["(a, 'b' c(m))", { names: [{ name: 'ME.A' }, { name: 'B' }, { name: 'ME.C', member: 'M' }] }],
  ['a m o', { members: true, status: 'OLD' }],
  ['a old sh', { status: 'SHR' }],
  ["a da('x.y(z)')f(in)", { dataSet: { name: 'X.Y', member: 'Z' }, file: 'IN' }],
  ['a dsn (x)', { dataSet: { name: 'ME.X' } }],
  ["a path('/u/It''s (a) /*b')", { path: "/u/It's (a) /*b" }],
  ['a,sp(1,2) /* no */ recfm(f b', { space: [1, 2], recfm: ['F', 'B'] }],
])('reads %s', (text, operands) => {
  expect(parse(text)).toMatchObject({ outcome: 'parsed', messages: [], operands });
});

test('leaves a name alone under NOPREFIX', () => {
  expect(parse('a.b', [], { prefix: '' }).operands.names).toEqual([{ name: 'A.B' }]);
});

test.each([
  ['', ['IKJ56700A ENTER DATA SET NAME -'], ['IKJ56701I MISSING DATA SET NAME']],
  ['a file()', ['IKJ56700A ENTER FILE NAME -'], ['IKJ56701I MISSING FILE NAME']],
  ...[
    ["'1'", "IKJ56709I INVALID DATA SET NAME, '1'"],
    ['ninechars', 'IKJ56709I INVALID DATA SET NAME, NINECHARS'],
    ['straße', 'IKJ56709I INVALID DATA SET NAME, STRAßE'],
    ['a.'.repeat(21) + 'a', `IKJ56709I INVALID DATA SET NAME, ${'A.'.repeat(21)}A`],
    ['a foo', 'IKJ56712I INVALID KEYWORD, FOO'],
    ['a old(1)', 'IKJ56712I INVALID KEYWORD, OLD(1)'],
    ['a s', 'IKJ56704I S AMBIGUOUS'],
    ['a space(100)', 'IKJ56702I INVALID SPACE, 100'],
  ].map(([text, complaint]) => [text, [complaint, REENTER], [complaint]]),
])('prompts after "%s", or fails under NOPROMPT', (text, prompted, failed) => {
  expect(parse(text)).toEqual({ outcome: 'prompt', messages: prompted });
  expect(parse(text, [], { prompt: false })).toEqual({ outcome: 'failed', messages: failed });
});

test('takes answers in turn, and repeats nothing that was already said', () => {
  expect(parse('1 foo', ['a'])).toEqual({ outcome: 'prompt', messages: ['IKJ56712I INVALID KEYWORD, FOO', REENTER] });
  expect(parse('1 foo', ['a', '?']).messages).toEqual(['IKJ56760I NO INFORMATION AVAILABLE', REENTER]);
  expect(parse('1 foo', ['a', 'mem old']).operands).toEqual({
    names: [{ name: 'ME.A' }],
    members: true,
    status: 'OLD',
  });
});

test('an empty answer drops a bad keyword, but not a required operand', () => {
  expect(parse('a foo', ['']).operands).toEqual({ names: [{ name: 'ME.A' }] });
  expect(parse('1', ['']).messages).toEqual(['IKJ56700A ENTER DATA SET NAME -']);
});

test('gives up after fifty useless answers', () => {
  expect(parse('a foo', Array(49).fill('foo')).outcome).toBe('prompt');
  expect(parse('a foo', Array(50).fill('foo')).outcome).toBe('failed');
});

test('reports surplus values and a missing quote, and goes on', () => {
  expect(parse('a space(1 2 3 x)')).toMatchObject({
    operands: { space: [1, 2] },
    messages: ['IKJ56716I EXTRANEOUS INFORMATION WAS IGNORED: 3 X'],
  });
  expect(parse("'a.b")).toMatchObject({
    operands: { names: [{ name: 'A.B' }] },
    messages: ["IKJ56706I ENDING QUOTE ASSUMED, 'A.B'"],
  });
});

test('refuses by name what is not emulated', () => {
  expect(parse('a datac(x)')).toEqual({
    outcome: 'failed',
    messages: ['ZSB0001I THE OPERAND DATACLAS IS NOT EMULATED BY ZSANDBOX'],
  });
});

test('any input is parsed, or answered with a message', () => {
  const piece = fc.constantFrom(..."()', .?*/\n", '/*', '*/', 'a', 'da', 'sp', 'old', '1', '__proto__', 'é');
  const text = fc.oneof(fc.string({ unit: piece, maxLength: 25 }), fc.string({ unit: 'binary' }));
  const property = fc.property(text, fc.array(text, { maxLength: 4 }), (line, answers) => {
    const result = parse(line, answers);
    expect((result.outcome === 'parsed' ? result.operands.names : result.messages).length).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
  expect(parse('('.repeat(32_000)).outcome).toBe('prompt');
});
