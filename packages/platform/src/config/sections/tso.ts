import { z } from 'zod';

export const tsoSection = z
  .strictObject({
    maxStateless: z.int().positive().default(45),
    maxStateful: z.int().positive().default(45),
    idleSeconds: z.int().positive().default(600),
    maxSessPerUser: z.int().positive().default(99),
    maxSessions: z.int().positive().default(2000),
  })
  .prefault({});
