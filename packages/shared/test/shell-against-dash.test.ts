import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describeWith } from '../../../test/support';
import { expandToFields, expandToText, parseScript } from '../src/shell';

const VARIABLES = { a: ' one  two\t', b: '', ab: `x'y" \\z $a`, HOME: '/u/my home' };
const POSITIONAL = ['p 1', '', 'p3'];
const parse = (text) => parseScript(text, { maxNesting: 16 });

/** Evaluates each line in a subshell. Gives what it printed, or undefined where the shell refused it. */
function inShell(lines) {
  const quote = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
  const input = [
    `set -f; show() { for word do printf '<%s>' "$word"; done; echo; }`,
    ...lines.map((line) => `(eval ${quote(line)}) </dev/null || printf '\\1'; printf '\\0'`),
  ].join('\n');
  const env = { ...VARIABLES, PATH: process.env.PATH };
  const { stdout } = spawnSync('dash', ['-s', ...POSITIONAL], { input, env, encoding: 'utf8' });
  return stdout.split('\0', lines.length).map((output) => (output.endsWith('\x01') ? undefined : output));
}

/** Runs a tree of assignments and `show` commands. */
async function evaluate(script) {
  const variables = new Map(Object.entries({ ...VARIABLES, ...['', ...POSITIONAL], '#': `${POSITIONAL.length}` }));
  const scope = {
    argv: ['', ...POSITIONAL],
    parameter: (name) => variables.get(name),
    home: async (userid) => (userid === '' ? VARIABLES.HOME : undefined),
    substitute: evaluate,
    charge() {},
  };
  let output = '';
  for (const { assignments, words } of script.map((chain) => chain.pipelines[0].stages[0])) {
    for (const { name, value } of assignments) variables.set(name, await expandToText(value, scope));
    if (words.length === 0) continue;
    for (const word of words.slice(1)) {
      for (const field of await expandToFields(word, scope)) output += `<${field.text}>`;
    }
    output += '\n';
  }
  return output;
}

async function inOurs(line) {
  try {
    return await evaluate(parse(line));
  } catch {
    return undefined;
  }
}

async function expectAgreement(arbitrary, count) {
  const lines = fc.sample(arbitrary, { seed: 11, numRuns: count });
  const expected = inShell(lines);
  expect(expected.filter((output) => output !== undefined).length).toBeGreaterThan(count / 3);
  for (const [index, line] of lines.entries()) expect([line, await inOurs(line)]).toEqual([line, expected[index]]);
}

const joined = (...units) => fc.array(fc.oneof(...units), { maxLength: 6 }).map((pieces) => pieces.join(''));
const expansion = fc.constantFrom('$a', '$b', '${a}', '${ab}', '$ab', '$none', '$1', '${2}', '$#', '$*');

describeWith('dash')('beside dash', () => {
  test('quoting and word splitting agree on arbitrary characters', async () => {
    const character = fc.constantFrom(...'ab  \t\'\'""\\\\#~/=*:', '$%', '\\$a');
    await expectAgreement(
      fc.array(fc.oneof(character, character, expansion), { maxLength: 10 }).map((pieces) => `show ${pieces.join('')}`),
      400,
    );
  });

  test('quoted operators, substitutions and assignments agree', async () => {
    const special = fc.constantFrom(...'<>&;|()#*~ \n');
    const escaped = fc.constantFrom(...'<>&;|()#$`"\'\\ a\n').map((character) => `\\${character}`);
    const substitution = fc.constantFrom(
      '`show $a`',
      '`show \\$a "b  c" \\\\\\\\`',
      '`show \\"a  b\\"`',
      '`show \\`show $1\\``',
      '$(show "$a" \')\'; show)',
      '``',
    );
    const word = joined(
      fc.constantFrom('c', '~', '/', ':'),
      escaped,
      expansion,
      substitution,
      joined(special, fc.constantFrom(...'$`"\\')).map((text) => `'${text}'`),
      joined(special, escaped, expansion, substitution).map((text) => `"${text}"`),
    );
    await expectAgreement(
      fc.tuple(word, word, word).map(([value, first, second]) => `c=${value}; show "$c" ${first} ${second}`),
      200,
    );
  });

  // Kept apart from unquoted expansions, in which dash makes stray empty fields after a "$@" in the same word.
  test('"$@" agrees', async () => {
    const word = joined(fc.constantFrom(' $@ ', '"$@"', '"x$@y"', '"$*"', 'c', "''", ' '));
    await expectAgreement(
      word.map((text) => `show ${text}`),
      200,
    );
  });

  test('the same arrangements of operators are valid', () => {
    const token = fc.constantFrom(
      ':',
      ':',
      ':',
      ':',
      '|',
      '&&',
      '||',
      ';',
      '&',
      '( :',
      ')',
      '\n',
      '</dev/null',
      '2>&1',
    );
    const lines = fc
      .sample(fc.array(token, { maxLength: 6 }), { seed: 11, numRuns: 300 })
      .map((line) => line.join(' '));
    const valid = (line) => {
      try {
        return Boolean(parse(line));
      } catch {
        return false;
      }
    };
    const expected = inShell(lines).map((output, index) => [lines[index], output !== undefined]);
    expect(lines.map((line) => [line, valid(line)])).toEqual(expected);
  });
});
