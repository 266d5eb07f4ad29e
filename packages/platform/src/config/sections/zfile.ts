import * as z from 'zod';

/** From the lowest to the highest. */
export const SYSTEM_STATES = ['1052', 'UTIL', 'CRAS', 'MESW', 'NORM'] as const;

/** Unless it is quoted, YAML reads the lowest state as a number. */
export const systemState = z.preprocess((state) => (state === 1052 ? '1052' : state), z.enum(SYSTEM_STATES));

export const zfileSection = z
  .strictObject({
    state: systemState.default('NORM'),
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
