import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { built, run, temporaryDirectory } from '../support';

test.each([
  [undefined, /cannot be loaded \(Cannot find module/],
  ["export default { name: 'toolong', main() {} };", /must have a default export with a four-character name/],
  ["export default { name: 'QZZ8', main() {} };", /names the segment QZZ8, which is loaded already/],
])('the module %s stops the start with one line', async (source, reason) => {
  const directory = temporaryDirectory();
  const config = join(directory, 'config.yaml');
  writeFileSync(config, 'zfile: { segments: [mine.mjs] }');
  if (source) writeFileSync(join(directory, 'mine.mjs'), source);
  const flags = ['--port', '0', '--http-port', '0', '--data-dir', join(directory, 'data'), '--config', config];
  const { code, stderr } = await run(process.execPath, [built('zsandbox'), 'serve', ...flags], { timeout: 30_000 });
  expect([code, ...stderr.split('\n')]).toEqual([1, expect.stringMatching(reason), '']);
  expect(stderr).toContain(`zfile.segments: ${join(directory, 'mine.mjs')}`);
});
