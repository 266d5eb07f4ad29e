import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { createSecureContext } from 'node:tls';
import type { Settings } from '@zsandbox/platform/config';
import { messageOf, StartupError } from '@zsandbox/platform/errors';
import type { Platform } from '@zsandbox/platform/runtime';
import { keptFile } from './kept-file';

interface Certificate {
  cert: string;
  key: string;
}

async function makeOwn({ host, publishedHost }: Settings): Promise<string> {
  const { selfSigned } = await import('./self-signed');
  return selfSigned([...new Set(['localhost', '127.0.0.1', '::1', 'gateway', hostname(), publishedHost ?? host])]);
}

async function usersOwn({ tlsCert, tlsKey }: Settings): Promise<Certificate> {
  if (tlsCert === undefined || tlsKey === undefined)
    throw new StartupError('Give both --tls-cert and --tls-key, or neither.');
  try {
    const certificate = { cert: await readFile(tlsCert, 'utf8'), key: await readFile(tlsKey, 'utf8') };
    createSecureContext(certificate);
    return certificate;
  } catch (error) {
    throw new StartupError(
      `Cannot use ${tlsCert} with ${tlsKey} (${messageOf(error)}). Give a PEM certificate and its unencrypted key.`,
    );
  }
}

/** The user's own, or one made at the first start. `tls/certificate.pem` is there for clients to trust. */
export async function loadCertificate({ settings }: Platform): Promise<Certificate> {
  if (settings.tlsCert ?? settings.tlsKey) return usersOwn(settings);
  const key = await keptFile(settings.dataDir, 'tls/private.pem', () => makeOwn(settings));
  const cert = new X509Certificate(key).toString();
  await keptFile(settings.dataDir, 'tls/certificate.pem', () => Promise.resolve(cert));
  return { cert, key };
}
