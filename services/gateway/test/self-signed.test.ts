import { createPrivateKey, X509Certificate } from 'node:crypto';
import { selfSigned } from '../src/provision/self-signed';

// OpenSSL, behind X509Certificate, is the judge.
test('each certificate is signed by its own key, and has a serial number of its own', () => {
  const pems = Array.from({ length: 200 }, () => selfSigned(['localhost']));
  for (const pem of pems) {
    const certificate = new X509Certificate(pem);
    expect(certificate.verify(certificate.publicKey)).toBe(true);
    expect(certificate.checkPrivateKey(createPrivateKey(pem))).toBe(true);
  }
  expect(new Set(pems.map((pem) => new X509Certificate(pem).serialNumber)).size).toBe(pems.length);
});

test('it is for a server with these names, and can sign no other', () => {
  const certificate = new X509Certificate(selfSigned(['host.example', '192.0.2.1', '2001:db8::1', 'fe80::1%eth0']));
  expect(certificate.subjectAltName.split(', ')).toEqual([
    'DNS:host.example',
    'IP Address:192.0.2.1',
    'IP Address:2001:DB8:0:0:0:0:0:1',
    'IP Address:FE80:0:0:0:0:0:0:1',
  ]);
  expect([certificate.ca, ...certificate.keyUsage]).toEqual([false, '1.3.6.1.5.5.7.3.1']);
});

test('its ten years may reach past 2049, where two digits end', () => {
  const { validFrom, validTo } = new X509Certificate(selfSigned(['localhost'], Date.parse('2045-01-10T01:02:03.456Z')));
  expect([validFrom, validTo]).toEqual(['Jan 10 01:02:03 2045 GMT', 'Jan  8 01:02:03 2055 GMT']);
});
