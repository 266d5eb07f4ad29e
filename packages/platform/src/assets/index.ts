import { join } from 'node:path';

/** A file that the build puts beside the bundles, such as `web/index.html`. Tests that run the source set the folder. */
export function builtFile(relativePath: string): string {
  return join(process.env.ZSANDBOX_DIST ?? __dirname, relativePath);
}
