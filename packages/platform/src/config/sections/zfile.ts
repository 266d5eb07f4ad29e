import * as z from 'zod';

/** From the lowest to the highest. */
export const SYSTEM_STATES = ['1052', 'UTIL', 'CRAS', 'MESW', 'NORM'] as const;

export const zfileSection = z
  .strictObject({
    state: z.enum(SYSTEM_STATES).default('NORM'),
    gfs: z.boolean().default(true),
    /** JavaScript modules, by paths relative to the configuration file. */
    segments: z.array(z.string().min(1)).default([]),
    /** A command whose input files hold more than this goes through the queue. */
    queueThresholdBytes: z
      .int()
      .nonnegative()
      .default(8 * 1024 * 1024),
    /** For each process. It is the queue's prefetch. */
    concurrentJobs: z.int().min(1).max(256).default(8),
    /** How long a finished job can still be read. */
    keepJobsSeconds: z.int().positive().default(86_400),
  })
  .prefault({});
