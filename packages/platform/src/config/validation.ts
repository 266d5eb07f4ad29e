import type { z } from 'zod';

/** As in `users[0].userid`. */
export function nameOfKey(path: PropertyKey[]): string {
  return path
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index > 0 ? '.' : ''}${String(step)}`))
    .join('');
}

/** One line that names the key at fault, as in `users[0].userid: must be 1 to 8 letters`. */
export function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') return `unknown key ${nameOfKey([...issue.path, issue.keys[0]!])}`;
  const problem = issue.message
    .replace(/^Invalid input: /, '')
    .replace(/^expected .*, received undefined$/, 'is required');
  return issue.path.length > 0 ? `${nameOfKey(issue.path)}: ${problem}` : problem;
}
