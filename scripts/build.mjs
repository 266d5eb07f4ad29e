// Bundles the workspace into dist/: the command, the library, one file per service, and the worker threads.
import { chmod, readdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
const services = await readdir(join(root, 'services'));

async function workerEntries() {
  const entries = {};
  for (const folder of ['packages/platform', 'packages/host', ...services.map((name) => `services/${name}`)]) {
    const files = await readdir(join(root, folder, 'src'), { recursive: true });
    for (const file of files.filter((name) => name.endsWith('.worker.ts'))) {
      entries[`workers/${basename(file, '.worker.ts')}`] = join(folder, 'src', file);
    }
  }
  return entries;
}

await rm(join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    zsandbox: 'packages/cli/src/bin.ts',
    ...Object.fromEntries(services.map((name) => [name, `services/${name}/src/main.ts`])),
    ...(await workerEntries()),
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // lmdb has a native binary and piscina starts threads from its own files, so both stay in node_modules.
  external: ['lmdb', 'piscina'],
  logLevel: 'warning',
});
await chmod(join(root, 'dist/zsandbox.js'), 0o755);
