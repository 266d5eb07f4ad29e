import { generateKeyPairSync, randomBytes, sign, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import * as asn1 from 'asn1js';
import ipaddr from 'ipaddr.js';

// The structures are those of RFC 5280. A library that has them ready takes longer to load than Express does.

const OID = {
  commonName: '2.5.4.3',
  subjectAltName: '2.5.29.17',
  basicConstraints: '2.5.29.19',
  extKeyUsage: '2.5.29.37',
  serverAuth: '1.3.6.1.5.5.7.3.1',
  ecdsaWithSha256: '1.2.840.10045.4.3.2',
};
const TAG = { version: 0, dnsName: 2, extensions: 3, ipAddress: 7 };
const CONTEXT_SPECIFIC = 3;
const VERSION_3 = 2;
const VALID_MS = 10 * 365 * 24 * 3600 * 1000;

const sequence = (...value: asn1.BaseBlock[]): asn1.Sequence => new asn1.Sequence({ value });
const oid = (name: keyof typeof OID): asn1.ObjectIdentifier => new asn1.ObjectIdentifier({ value: OID[name] });
const tag = (name: keyof typeof TAG): { tagClass: number; tagNumber: number } => ({
  tagClass: CONTEXT_SPECIFIC,
  tagNumber: TAG[name],
});

function extension(name: keyof typeof OID, ...members: asn1.BaseBlock[]): asn1.Sequence {
  return sequence(oid(name), new asn1.OctetString({ valueHex: sequence(...members).toBER() }));
}

function altName(name: string): asn1.Primitive {
  return isIP(name)
    ? new asn1.Primitive({ idBlock: tag('ipAddress'), valueHex: Uint8Array.from(ipaddr.parse(name).toByteArray()) })
    : new asn1.Primitive({ idBlock: tag('dnsName'), valueHex: Buffer.from(name) });
}

function time(ms: number): asn1.UTCTime {
  const valueDate = new Date(ms - (ms % 1000));
  return valueDate.getUTCFullYear() < 2050 ? new asn1.UTCTime({ valueDate }) : new asn1.GeneralizedTime({ valueDate });
}

/** A new key and then its certificate for a server with these host names and addresses, as one PEM text. */
export function selfSigned(names: string[], now = Date.now()): string {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const algorithm = sequence(oid('ecdsaWithSha256'));
  const commonName = sequence(oid('commonName'), new asn1.PrintableString({ value: 'zsandbox' }));
  const owner = sequence(new asn1.Set({ value: [commonName] }));
  // The first byte keeps the number positive, and of one length.
  const serialNumber = new asn1.Integer({ valueHex: Buffer.concat([Buffer.of(1), randomBytes(15)]) });
  const extensions = sequence(
    extension('basicConstraints'),
    extension('extKeyUsage', oid('serverAuth')),
    extension('subjectAltName', ...names.map(altName)),
  );
  const claims = sequence(
    new asn1.Constructed({ idBlock: tag('version'), value: [new asn1.Integer({ value: VERSION_3 })] }),
    serialNumber,
    algorithm,
    owner,
    sequence(time(now), time(now + VALID_MS)),
    owner,
    asn1.fromBER(publicKey.export({ type: 'spki', format: 'der' })).result,
    new asn1.Constructed({ idBlock: tag('extensions'), value: [extensions] }),
  );
  const signature = new asn1.BitString({ valueHex: sign('sha256', Buffer.from(claims.toBER()), privateKey) });
  const certificate = new X509Certificate(Buffer.from(sequence(claims, algorithm, signature).toBER()));
  return privateKey.export({ type: 'pkcs8', format: 'pem' }).toString() + certificate.toString();
}
