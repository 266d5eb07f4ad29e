import * as z from 'zod';
import { hostName } from './names';

/** RACF's levels, lowest first. UPDATE changes content and members; ALTER also creates, renames and deletes. */
export const ACCESS_LEVELS = ['none', 'read', 'update', 'alter'] as const;

const rule = z.strictObject({
  pattern: z
    .string()
    .max(44)
    .toUpperCase()
    .regex(/^[A-Z0-9@#$*%-]{1,8}(\.[A-Z0-9@#$*%-]{1,8})*$/, 'must be a data set pattern, such as TEAM.**')
    .refine((pattern) => !/[^.]\*\*|\*\*[^.]/.test(pattern), 'must have ** as a whole qualifier, as in TEAM.**'),
  /** User ids and group names. Without it the rule is for everyone. */
  for: z.array(hostName).min(1).optional(),
  access: z.enum(ACCESS_LEVELS),
});

export const datasetsSection = z
  .strictObject({
    /** What a user may do with a data set that is not theirs, where no rule applies. */
    defaultAccess: z.enum(ACCESS_LEVELS).default('read'),
    /** The first rule that fits the name and the user counts. */
    rules: z.array(rule).default([]),
    /** Whether a data set is confined to the space and the directory blocks that it was created with. */
    enforceSpace: z.boolean().default(false),
    samples: z.boolean().default(true),
  })
  .prefault({});
