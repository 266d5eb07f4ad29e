import * as z from 'zod';

/** User ids, group names and system nicknames ignore case. */
export const hostName = z
  .string()
  .trim()
  .regex(/^[A-Za-z#$@][A-Za-z0-9#$@]{0,7}$/, 'must be 1 to 8 letters, digits, #, $ or @, and not start with a digit')
  .toUpperCase();

/** A check for a list in which `field` must differ from entry to entry. */
export function uniqueBy<Field extends string>(
  field: Field,
): (entries: Record<Field, string>[], context: z.RefinementCtx) => void {
  return (entries, context) => {
    const names = entries.map((entry) => entry[field]);
    const index = names.findIndex((name, position) => names.indexOf(name) < position);
    if (index >= 0) context.addIssue({ code: 'custom', path: [index, field], message: `repeats ${names[index]}` });
  };
}
