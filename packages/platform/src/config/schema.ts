import * as z from 'zod';
import { findCodePage } from '@zsandbox/shared/codepages';
import { StartupError } from '../errors';
import { datasetsSection } from './sections/datasets';
import { limitsSection } from './sections/limits';
import { seedSection } from './sections/seed';
import { systemsSection } from './sections/systems';
import { tsoSection } from './sections/tso';
import { usersSection } from './sections/users';
import { zfileSection } from './sections/zfile';
import { describeIssue } from './validation';

/** Everything that `--config` can say, with its defaults. */
export const configSchema = z.strictObject({
  users: usersSection,
  systems: systemsSection,
  defaultCharset: z
    .string()
    .refine((name) => findCodePage(name) !== undefined, 'must name a code page, such as ISO8859-1 or UTF-8')
    .default('ISO8859-1'),
  csrf: z.enum(['browsers', 'always']).default('browsers'),
  tokenMinutes: z.int().positive().default(495),
  seed: seedSection,
  limits: limitsSection,
  datasets: datasetsSection,
  tso: tsoSection,
  zfile: zfileSection,
});

export type Config = z.output<typeof configSchema>;

export function parseConfig(input: unknown, source = 'The configuration'): Config {
  const result = configSchema.safeParse(input);
  if (result.success) return result.data;
  throw new StartupError(`${source}: ${describeIssue(result.error.issues[0]!)}. See docs/configuration.md.`);
}
