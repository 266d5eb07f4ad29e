// Bundles the workspace into dist/: the command, the library, one file per service, the worker threads and the web console.
import { chmod, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './notices.mjs';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const services = await readdir(join(root, 'services'));

async function workerEntries() {
  const entries = {};
  for (const service of services) {
    const source = join(root, 'services', service, 'src');
    for (const file of await readdir(source, { recursive: true })) {
      if (file.endsWith('.worker.ts'))
        entries[`workers/${service}/${basename(file, '.worker.ts')}`] = join(source, file);
    }
  }
  return entries;
}

/** Large libraries that most starts never load. As files of their own, they are not even parsed until then. */
const LAZY = ['undici', 'yaml'];
const lazyLibraries = {
  name: 'lazy-libraries',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`^(${LAZY.join('|')})$`) }, ({ path, kind }) =>
      kind === 'entry-point' ? undefined : { path: `./lazy/${path}.js`, external: true },
    ),
};

const common = { absWorkingDir: root, bundle: true, metafile: true, logLevel: 'warning' };

await rm(dist, { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...common,
    entryPoints: {
      zsandbox: 'packages/cli/src/bin.ts',
      index: 'packages/cli/src/index.ts',
      ...Object.fromEntries(services.map((name) => [name, `services/${name}/src/main.ts`])),
      ...Object.fromEntries(LAZY.map((name) => [`lazy/${name}`, name])),
      ...(await workerEntries()),
    },
    outdir: dist,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    // lmdb has a native binary and piscina starts threads from its own files, so both stay in node_modules.
    external: ['lmdb', 'piscina'],
    plugins: [lazyLibraries],
    // Less to parse at each start. Names stay, so stack traces can still be read.
    minifyWhitespace: true,
    lineLimit: 160,
    // A real import() would fail for users who load the package under Jest.
    supported: { 'dynamic-import': false },
  }),
  build({
    ...common,
    entryPoints: ['index.html', 'icon.svg', 'console.css', 'console.tsx'].map((name) => `services/gateway/web/${name}`),
    outdir: join(dist, 'web'),
    loader: { '.html': 'copy', '.svg': 'copy' },
    format: 'esm',
    minify: true,
  }),
]);
const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
await writeFile(join(dist, 'THIRD-PARTY-NOTICES.txt'), await thirdPartyNotices(root, inputs));
const publicTypes = ['packages/cli/src/public.d.ts', 'services/zfile-runner/src/segments/contract.ts'];
const declarations = await Promise.all(publicTypes.map((file) => readFile(join(root, file), 'utf8')));
await writeFile(join(dist, 'index.d.ts'), declarations.join('\n'));
await chmod(join(dist, 'zsandbox.js'), 0o755);
