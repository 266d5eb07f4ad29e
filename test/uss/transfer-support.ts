import { execFileSync } from 'node:child_process';

export const FS = '/zosmf/restfiles/fs';
export const BINARY = { 'X-IBM-Data-Type': 'binary' };
export const UTF8 = { 'Content-Type': 'text/plain; charset=UTF-8' };
export const ED_SCRIPT = { 'Content-Type': 'application/x-ibm-diff-e' };

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** IBM-1047 by the C library, whose line feed is 0x25 where the host's is 0x15. */
export const ebcdic = (text) =>
  Buffer.from(
    execFileSync('iconv', ['-f', 'UTF-8', '-t', 'IBM1047'], { input: text, maxBuffer: 2 ** 28 }).map((byte) =>
      byte === 0x25 ? 0x15 : byte,
    ),
  );

export const numberedLines = (first, count) =>
  Array.from({ length: count }, (_, index) => `line ${first + index}\n`).join('');

let files = 0;
export const newPath = () => `/tmp/file${++files}`;

/** Also checks that the answer is the host's error document. */
export function expectError(answer, status, text) {
  expect({ status: answer.status, ...answer.json }).toMatchObject({
    status,
    category: expect.any(Number),
    rc: expect.any(Number),
    reason: expect.any(Number),
    message: expect.any(String),
  });
  expect([answer.json.message, ...(answer.json.details ?? [])].join('\n')).toContain(text);
}
