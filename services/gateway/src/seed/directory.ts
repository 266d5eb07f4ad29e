import { constants, type Dirent } from 'node:fs';
import { lstat, open, readdir, readlink } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { foldName } from '@zsandbox/host/datasets';
import { codeOf } from '@zsandbox/platform/errors';
import { SeedError, type Seed, type SeedDataSet, type SeedFile, type Source } from './seed';

/** What version control, editors and file managers leave in a folder. */
const LITTER = /^(\.git|\.gitkeep|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/;
/** May lie beside the folders that are read. */
const BYSTANDER = /^(\.|README|LICENSE|lost\+found$)|\.(md|ya?ml|json)$/i;

function unreadable(path: string): (error: unknown) => never {
  return (error) => {
    throw new SeedError(path, `it cannot be read (${String(codeOf(error))}).`);
  };
}

async function entriesOf(directory: string): Promise<Dirent[]> {
  const entries = await readdir(directory, { withFileTypes: true }).catch(unreadable(directory));
  return entries.filter(({ name }) => !LITTER.test(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function fileSource(path: string, entry: Dirent): Source {
  if (!entry.isFile()) throw new SeedError(path, 'it must be a regular file. Links are never followed.');
  return {
    origin: path,
    async *read() {
      const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW).catch(unreadable(path));
      yield* file.createReadStream();
    },
  };
}

/** A real link becomes a link in the sandbox, and so leads only to what is in the sandbox. */
async function* filesIn(directory: string, system: string, parent = ''): AsyncGenerator<SeedFile> {
  for (const entry of await entriesOf(directory)) {
    const origin = join(directory, entry.name);
    const place = { origin, system, path: `${parent}/${entry.name}`, attributes: {} };
    if (entry.isDirectory()) {
      yield { ...place, type: 'directory' };
      yield* filesIn(origin, system, place.path);
    } else if (entry.isSymbolicLink()) {
      yield { ...place, type: 'symlink', target: await readlink(origin).catch(unreadable(origin)) };
    } else {
      const isExecutable = async (): Promise<boolean> =>
        ((await lstat(origin).catch(unreadable(origin))).mode & 0o100) !== 0;
      yield { ...place, type: 'file', source: fileSource(origin, entry), isExecutable };
    }
  }
}

/** A file is a sequential data set, and a folder is a library whose members drop their extensions. */
async function* dataSetsIn(directory: string, system: string): AsyncGenerator<SeedDataSet> {
  for (const entry of await entriesOf(directory)) {
    const origin = join(directory, entry.name);
    const partitioned = entry.isDirectory();
    const bodies = partitioned
      ? (await entriesOf(origin)).map((member) => ({
          member: foldName(parse(member.name).name),
          source: fileSource(join(origin, member.name), member),
        }))
      : [{ source: fileSource(origin, entry) }];
    yield { origin, system, name: foldName(entry.name), attributes: {}, partitioned, bodies };
  }
}

async function foldersIn(directory: string): Promise<{ name: string; path: string }[]> {
  const entries = (await entriesOf(directory)).filter(({ name }) => !BYSTANDER.test(name));
  return entries.map((entry) => {
    const path = join(directory, entry.name);
    if (entry.isSymbolicLink()) throw new SeedError(path, 'links are never followed. Copy or mount the folder there.');
    if (!entry.isDirectory()) throw misplaced(path);
    return { name: entry.name.toLowerCase(), path };
  });
}

function misplaced(path: string): SeedError {
  return new SeedError(
    path,
    'put UNIX files under files/, data sets under datasets/, or either under systems/<nickname>/.',
  );
}

/** Lists what a seed directory holds, for the local system unless it lies under `systems/`. */
export async function readSeedDirectory(root: string, localSystem: string): Promise<Seed> {
  const seed: Seed = { files: [], dataSets: [] };
  const readSystem = async (directory: string, system: string): Promise<void> => {
    for (const { name, path } of await foldersIn(directory)) {
      if (name === 'files') for await (const file of filesIn(path, system)) seed.files.push(file);
      else if (name === 'datasets') for await (const dataSet of dataSetsIn(path, system)) seed.dataSets.push(dataSet);
      else if (name !== 'systems' || directory !== root) throw misplaced(path);
      else for (const folder of await foldersIn(path)) await readSystem(folder.path, folder.name.toUpperCase());
    }
  };
  await readSystem(root, localSystem);
  return seed;
}
