import { compilePattern, PatternError, type Pattern } from '@zsandbox/shared/patterns';
import * as z from 'zod';

/** `$1` or `${name}`. `$$` is a dollar sign, and so is any other `$`. */
const PLACEHOLDER = /\$(?:(\d)|\{(\w+)\}|\$)/g;

export const DEFAULT_ANSWER = 'answer';

export function compileScriptPattern(source: string): Pattern {
  return compilePattern(source, { syntax: 'perl', ignoreCase: true, whole: 'text' });
}

export function fillTemplate(template: string, valueOf: (name: string) => string): string {
  return template.replace(PLACEHOLDER, (_, digit?: string, name: string | undefined = digit) =>
    name === undefined ? '$' : valueOf(name),
  );
}

const step = z
  .strictObject({
    print: z.string().optional(),
    wait: z.number().min(0).max(86_400).optional(),
    prompt: z.string().optional(),
    /** The name under which the answer to `prompt` is kept. */
    as: z
      .string()
      .regex(/^[A-Za-z]\w*$/, 'must be a name of letters and digits')
      .optional(),
  })
  .refine(
    ({ print, wait, prompt }) => [print, wait, prompt].filter((action) => action !== undefined).length === 1,
    'must have exactly one of print, wait and prompt',
  )
  .refine(({ prompt, as }) => as === undefined || prompt !== undefined, 'can have "as" only beside prompt');

export type ScriptStep = z.output<typeof step>;

/** A mistake is reported at the start, rather than shown as an empty value in some later test. */
function checkScript({ pattern, steps }: { pattern: string; steps: ScriptStep[] }, context: z.RefinementCtx): void {
  const known = new Set(['userid']);
  try {
    const { groupCount } = compileScriptPattern(pattern);
    for (let group = 0; group <= groupCount; group++) known.add(String(group));
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return context.addIssue({ code: 'custom', path: ['pattern'], message: error.message });
  }
  for (const [index, { print, prompt, as = DEFAULT_ANSWER }] of steps.entries()) {
    fillTemplate(print ?? prompt ?? '', (name) => {
      const message = `uses \${${name}}, which is neither a group of the pattern nor an earlier answer`;
      if (!known.has(name)) context.addIssue({ code: 'custom', path: ['steps', index], message });
      return name;
    });
    if (prompt !== undefined) known.add(as);
  }
}

export const scriptsSection = z
  .array(z.strictObject({ pattern: z.string(), steps: z.array(step) }).superRefine(checkScript))
  .default([]);
