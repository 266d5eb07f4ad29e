import { z } from 'zod';
import { badParameter, restError } from '../../errors';
import { header } from '../../requests';
import type { Invocation } from './invocation';

export const DATA_SET_SOURCE = z.object({
  dsn: z.string().min(1),
  member: z.string().nullish(),
  type: z.enum(['binary', 'executable', 'text']).nullish(),
});

/** The copy utility with `from-dataset`. */
export function copyFromDataSet({ request }: Invocation, { dsn }: z.output<typeof DATA_SET_SOURCE>): Promise<void> {
  const conversion = header(request.req, 'x-ibm-bpxk-autocvt') ?? 'off';
  if (!/^(on|all|off)$/i.test(conversion)) {
    throw badParameter(`X-IBM-BPXK-AUTOCVT must be on, all or off, not "${conversion}".`);
  }
  throw restError('unknownResource', { path: `a copy from the data set ${dsn}` });
}
