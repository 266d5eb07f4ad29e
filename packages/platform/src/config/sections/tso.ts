import * as z from 'zod';
import { hostName, uniqueBy } from './names';
import { scriptsSection } from './tso-scripts';

/** The largest region that TSO/E grants, in KiB. */
const LARGEST_REGION = 2_096_128;
const STOCK_PROCEDURES = ['IZUFPROC', 'IKJACCNT', 'ISPFPROC'];

const count = (fallback: number): z.ZodDefault<z.ZodInt> => z.int().positive().default(fallback);

/** Who may use an account number or a procedure. Left out, everyone may. */
const users = z.array(hostName).optional();

export const tsoSection = z
  .strictObject({
    maxStateless: count(45),
    maxStateful: count(45),
    idleSeconds: count(600),
    maxSessPerUser: count(99),
    maxSessions: count(2000),
    /** What the command API logs on with: COMMON_TSO in the host's parmlib. */
    logon: z
      .strictObject({
        account: z.string().default('IZUACCT'),
        procedure: hostName.default('IZUFPROC'),
        regionSize: count(50_000),
      })
      .prefault({}),
    /** Left out, any well-formed account number will do. */
    accounts: z
      .array(z.strictObject({ number: z.string(), users }))
      .superRefine(uniqueBy('number'))
      .optional(),
    procedures: z
      .array(z.strictObject({ name: hostName, users }))
      .superRefine(uniqueBy('name'))
      .prefault(STOCK_PROCEDURES.map((name) => ({ name }))),
    maxRegionSize: count(LARGEST_REGION),
    scripts: scriptsSection,
  })
  .prefault({});
