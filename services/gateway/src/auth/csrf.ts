import type { Request } from 'express';
import type { Config } from '@zsandbox/platform/config';
import { ZosmfError } from '../routes/zosmf-error';
import type { SignIn } from './authenticator';

/** Any value of the header will do: a page on another site cannot make a browser send it at all. */
export function requireCsrfHeader({ headers }: Request, { csrf }: Config, by?: SignIn['by']): void {
  const fromBrowser = headers.origin !== undefined || headers['sec-fetch-site'] !== undefined;
  if (headers['x-csrf-zosmf-header'] !== undefined || !(csrf === 'always' || fromBrowser || by === 'cookie')) return;
  throw new ZosmfError(403, {
    errorID: 'IZUG846W',
    errorMsg:
      'IZUG846W: An HTTP request for a z/OSMF REST service was received from a remote site. The request was rejected, ' +
      `however, because the remote site "${headers.origin ?? ''}" is not permitted to z/OSMF server "IZUSVR" ` +
      `on target system "${headers.host ?? ''}" .`,
  });
}
