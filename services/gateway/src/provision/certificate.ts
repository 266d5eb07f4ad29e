import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { createSecureContext } from 'node:tls';
import type { Settings } from '@zsandbox/platform/config';
import { messageOf, StartupError } from '@zsandbox/platform/errors';
import type { Platform } from '@zsandbox/platform/runtime';
import { keptFile } from './kept-file';

const VALID_MS = 10 * 365 * 24 * 3600 * 1000;
const DNS_NAME = 2;
const IP_ADDRESS = 7;

interface Certificate {
  cert: string;
  key: string;
}

/** The key and then the certificate, as one PEM text. */
async function selfSigned({ host, publishedHost }: Settings): Promise<string> {
  const { generate } = await import('selfsigned');
  const names = new Set(['localhost', '127.0.0.1', '::1', 'gateway', hostname(), publishedHost ?? host]);
  const altNames = [...names].map((name) =>
    isIP(name) ? ({ type: IP_ADDRESS, ip: name } as const) : ({ type: DNS_NAME, value: name } as const),
  );
  const pems = await generate([{ name: 'commonName', value: 'zsandbox' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notAfterDate: new Date(Date.now() + VALID_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames },
    ],
  });
  return `${pems.private.trim()}\n${pems.cert.trim()}\n`;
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
  const key = await keptFile(settings.dataDir, 'tls/private.pem', () => selfSigned(settings));
  const cert = new X509Certificate(key).toString();
  await keptFile(settings.dataDir, 'tls/certificate.pem', () => Promise.resolve(cert));
  return { cert, key };
}
