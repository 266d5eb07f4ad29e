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

test.each(['', '---\n# nothing yet\n', 'users:\n#  - { userid: A }\ntso:\n  maxStateful:\n'])(
  '%j gives the defaults',
  async (text) => {
    expect(await load(text)).toMatchObject({ users: [], tso: { maxStateful: 45 } });
  },
);

test.each([
  ['seed: { files: [{ path: /etc/empty, text: }] }', 'seed.files[0].text has no value'],
  ['seed: { dataSets: [{ name: A.B, members: { EMPTY: } }] }', 'seed.dataSets[0].members.EMPTY has no value'],
  ['datasets:\n rules:\n - pattern: A.**\n   access: alter\n   for:\n#  - DEV', 'datasets.rules[0].for has no value'],
  ['seed:\n  fileRules: [{ match: *.conf }]', 'needs quotes, at line 2, column 24'],
  ['seed: { fileRules: [{ match: u/alice/*, mode: 600 }] }', 'seed.fileRules[0].match: must start with / or *'],
  ['seed: { fileRules: [{ match: /srv/, mode: 600 }] }', 'and not end with /'],
  ['csrf:always', 'Expected keys with their values'],
  ['csrf: always\n---\nusers: []', 'A second document starts, at line 2'],
])('%j is refused, not misread', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test.each(['!', '*', '@'])('a password that starts with %s is not repeated in the message', async (first) => {
  const { message } = await load(`users:\n- userid: A\n  password: ${first}hunter2`).catch((error) => error);
  expect(message).toContain('needs quotes, at line 3, column 13');
  expect(message).not.toContain('hunter2');
});
