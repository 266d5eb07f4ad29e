import * as z from 'zod';
import { hostName, uniqueBy } from './names';

const system = z.strictObject({
  nickname: hostName,
  /** False makes X-IBM-Target-System need a user id and password for this system. */
  singleSignOn: z.boolean().default(true),
});

/** The first is the local system. */
export const systemsSection = z
  .array(system)
  .min(1)
  .superRefine(uniqueBy('nickname'))
  .prefault([{ nickname: 'SY1' }, { nickname: 'SY2' }]);
