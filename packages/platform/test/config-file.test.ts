import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfig } from '@zsandbox/platform/config';
import { temporaryDirectory } from '../../../test/support/processes';

function load(bytes) {
  const file = join(temporaryDirectory(), 'config.yaml');
  writeFileSync(file, bytes);
  return loadConfig(file);
}

test.each(['utf8', 'utf16le'])(
  'numbers keep their spelling where text is wanted, in %s from Windows',
  async (encoding) => {
    const lines = [
      '\ufeffusers: [{ userid: alice, password: 0123 }]',
      'seed:',
      '  fileRules: [{ match: /a, mode: 0640 }]',
    ];
    expect(await load(Buffer.from(lines.join('\r\n'), encoding))).toMatchObject({
      users: [{ userid: 'ALICE', password: '0123' }],
      seed: { fileRules: [{ mode: '0640' }] },
    });
  },
);

test('null does not become a password', async () => {
  await expect(load('{"users": [{"userid": "alice", "password": null}]}')).rejects.toThrow(
    /config\.yaml: users\[0\]\.password: expected string, received null/,
  );
});
