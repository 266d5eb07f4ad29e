import * as z from 'zod';

const MIB = 1024 * 1024;
const limit = (fallback: number, max = Number.MAX_SAFE_INTEGER): z.ZodDefault<z.ZodInt> =>
  z.int().positive().max(max).default(fallback);

/** Past a limit comes a refusal that names it, and nothing changes. */
export const limitsSection = z
  .strictObject({
    fileBytes: limit(2048 * MIB),
    jsonBytes: limit(MIB),
    /** An ed script, and the text that it edits: both are held in memory. */
    editBytes: limit(32 * MIB, 256 * MIB),
    /** A record that a regular expression must search. */
    searchedRecordBytes: limit(16 * MIB, 256 * MIB),
    pathBytes: limit(1023),
    /** A name is part of a store key, which caps it: there it may take twice as many bytes. */
    nameBytes: limit(255, 768),
    symbolicLinks: limit(24),
    commandBytes: limit(1020),
    nesting: limit(16),
    /** What one ZFILE command's words may expand to, and how far its wildcards may search. */
    expansionBytes: limit(2 * MIB),
    wildcardDirectories: limit(10_000),
    wildcardNames: limit(200_000),
    /** All the variables of one shell. */
    variableBytes: limit(MIB / 4),
    /** A file that /bin/sh runs. */
    scriptBytes: limit(MIB / 4),
    /** The commands that one ZFILE command line runs at once. */
    stages: limit(512),
    outputBytes: limit(8 * MIB),
    /** The input that one sort keeps in memory before it spills to disk. */
    sortMemoryBytes: z
      .int()
      .min(MIB)
      .max(2048 * MIB)
      .default(64 * MIB),
    perlMemoryBytes: limit(64 * MIB, 256 * MIB),
    jobSeconds: limit(600),
    queuedJobsPerUser: limit(100),
    failedSignInsPerMinute: limit(30),
    snapshots: limit(100),
    /** Every request reads the whole list. */
    faults: limit(100, 1000),
    /** The oldest make way for new ones. */
    journalEntries: limit(10_000, 100_000),
    /** How long content that nothing refers to stays on disk. */
    orphanSeconds: limit(900),
  })
  .prefault({});
