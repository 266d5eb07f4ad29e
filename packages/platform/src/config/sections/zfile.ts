import { z } from 'zod';

export const zfileSection = z
  .strictObject({
    state: z.enum(['1052', 'UTIL', 'CRAS', 'MESW', 'NORM']).default('NORM'),
    gfs: z.boolean().default(true),
  })
  .prefault({});
