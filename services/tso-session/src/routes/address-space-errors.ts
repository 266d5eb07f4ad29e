import type { TsoErrorName } from '@zsandbox/host/messages';
import { LimitError } from '@zsandbox/platform/errors';
import { BodyError } from '@zsandbox/platform/http';
import { TsoError } from '../errors';
import type { TsoMetrics } from '../metrics';
import type { ErrorForm } from './handler';

/** What every answer of the address-space API has. */
export const ENVELOPE = { ver: '0100', reused: false, timeout: false };

/** A failure that only the address-space API has. */
export class AddressSpaceApiError extends Error {
  constructor(
    readonly messageId: string,
    text: string,
  ) {
    super(text);
  }
}

const MESSAGE_IDS: Partial<Record<TsoErrorName, string>> = {
  systemLimit: 'IZUG1105E',
  unavailable: 'IZUG1113E',
  userLimit: 'IZUG1127E',
  statefulLimit: 'IZUG1127E',
};
const LOGON_FAILED = 'IZUG1121E';

function translate(error: unknown, servletKey: string): AddressSpaceApiError | undefined {
  if (error instanceof AddressSpaceApiError) return error;
  if (error instanceof BodyError || error instanceof LimitError)
    return new AddressSpaceApiError('ZSB0005E', error.message);
  if (!(error instanceof TsoError)) return undefined;
  if (error.row !== 'unknownServletKey' && error.row !== 'addressSpaceGone') {
    return new AddressSpaceApiError(MESSAGE_IDS[error.row] ?? LOGON_FAILED, error.message);
  }
  const text = `z/OSMF cannot correlate the request for key "${servletKey}" with an active z/OS application session.`;
  return new AddressSpaceApiError('IZUG1126E', text);
}

/** Errors travel inside a 200, without a `servletKey`. Zowe reads them from no other answer. */
export function addressSpaceErrorForm(metrics: TsoMetrics): ErrorForm {
  return (error, res) => {
    const failure = translate(error, String(res.req.params.key));
    if (!failure) return undefined;
    if (error instanceof TsoError) metrics.refused(error.row);
    const { messageId, message } = failure;
    const msgData = [{ messageId, messageText: `${messageId}: ${message}`, stackTrace: '' }];
    return { status: 200, body: { ...ENVELOPE, msgData } };
  };
}
