import { parseConfig } from '@zsandbox/platform/config';

test.each([
  [{ pattern: '(', steps: [] }, 'tso.scripts[0].pattern: '],
  [{ pattern: 'A', steps: [{}] }, 'steps[0]: must have exactly one of print, wait and prompt'],
  [{ pattern: 'A', steps: [{ print: 'B', as: 'c' }] }, 'steps[0]: can have "as" only beside prompt'],
  [{ pattern: 'A (.)', steps: [{ print: '$2' }] }, 'steps[0]: uses ${2}'],
  [{ pattern: 'A', steps: [{ print: '${answer}' }, { prompt: '?' }] }, 'steps[0]: uses ${answer}'],
])('the script %j is refused at the start', (script, complaint) => {
  expect(() => parseConfig({ tso: { scripts: [script] } })).toThrow(complaint);
});
