import * as z from 'zod';
import { hostName, uniqueBy } from './names';

export const userSchema = z.strictObject({
  userid: hostName,
  password: z.string().min(1).max(100),
  groups: z.array(hostName).max(100).default([]),
  admin: z.boolean().default(false),
});

export type UserEntry = z.output<typeof userSchema>;

export const usersSection = z.array(userSchema).superRefine(uniqueBy('userid')).default([]);
