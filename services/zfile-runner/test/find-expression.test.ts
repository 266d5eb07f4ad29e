import fc from 'fast-check';
import { describeWith } from '../../../test/support';
import { CommandError } from '../src/commands/errors';
import { parseExpression } from '../src/commands/files/find/expression';
import { runGnu } from './run-filter';

const seed = 1978;
const root = { path: '/', shown: '/', depth: 0, stat: { type: 'directory', mode: 0o755, size: 8192, links: 1 } };

async function evaluate(words) {
  const context = { stdout: { print: async () => {} }, run: async () => 0 };
  return (await parseExpression(context, words, { finishers: [] }))(root);
}

describeWith('gnu-tools')('beside GNU find', () => {
  test('operators bind as in GNU find', async () => {
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('-type d', '-type f'),
        tie('expression').map((inner) => `! ${inner}`),
        tie('expression').map((inner) => `( ${inner} )`),
        fc.tuple(tie('expression'), fc.constantFrom(' ', ' -a ', ' -o '), tie('expression')).map((all) => all.join('')),
      ),
    }));
    const property = fc.asyncProperty(expression, async (text) => {
      const words = text.split(' ');
      expect(await evaluate(words)).toBe(runGnu('find', ['/', '-maxdepth', '0', ...words], '').stdout !== '');
    });
    await fc.assert(property, { seed, numRuns: 40 });
  });
});

test('any words give a verdict or a message', async () => {
  const vocabulary =
    '( ) ! -a -o -name -type -perm -size -links -maxdepth -prune -print -exec {} ; + d -1 +2c u+x [ -x';
  const property = fc.asyncProperty(fc.array(fc.constantFrom('', ...vocabulary.split(' '))), async (words) => {
    const outcome = await evaluate(words).catch((error) => error);
    expect(typeof outcome === 'boolean' || outcome instanceof CommandError).toBe(true);
  });
  await fc.assert(property, { seed, numRuns: 1500 });
});

test('nesting is bounded', async () => {
  await expect(evaluate(Array(50_000).fill('('))).rejects.toThrow('over 512 words');
});
