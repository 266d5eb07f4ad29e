import type { z } from 'zod';

/** One line that names the key at fault, as in `users[0].userid: must be 1 to 8 letters`. */
export function describeIssue(issue: z.core.$ZodIssue): string {
  const nameOf = (path: PropertyKey[]): string =>
    path
      .map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index > 0 ? '.' : ''}${String(step)}`))
      .join('');
  if (issue.code === 'unrecognized_keys') return `unknown key ${nameOf([...issue.path, issue.keys[0]!])}`;
  const problem = issue.message
    .replace(/^Invalid input: /, '')
    .replace(/^expected .*, received undefined$/, 'is required');
  return issue.path.length > 0 ? `${nameOf(issue.path)}: ${problem}` : problem;
}
