import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The licence of every package that went into the bundles, given the paths of their input files. */
export async function thirdPartyNotices(root, inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map(async (folder) => {
    const { name, version, license } = JSON.parse(await readFile(join(root, folder, 'package.json'), 'utf8'));
    const files = (await readdir(join(root, folder))).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const texts = await Promise.all(files.map((file) => readFile(join(root, folder, file), 'utf8')));
    return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  const icu = await readFile(join(root, 'packages/shared/src/codepages/ICU-LICENSE'), 'utf8');
  return [`The EBCDIC tables come from ICU.\n\n${icu}`, ...(await Promise.all(notices))].join(`\n${'-'.repeat(80)}\n`);
}
