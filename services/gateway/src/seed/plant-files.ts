import {
  createDirectory,
  createSymbolicLink,
  FileError,
  findStat,
  saveContent,
  updateNode,
  writeFile,
  type FileNode,
  type FileTag,
} from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { findGid, findUser, homeOf, type Account } from '@zsandbox/host/users';
import type { CodePage } from '@zsandbox/shared/codepages';
import { toHostBytes } from './conversion';
import { SeedError, type SeedFile } from './seed';

/** Commits that run side by side share their wait for the disk. */
const AT_ONCE = 32;

type Ownership = Partial<Pick<FileNode, 'uid' | 'gid'>>;

const octal = (mode: string): number => parseInt(mode.replace('o', ''), 8);

async function userWhoseHomeHolds(host: HostSession, path: string): Promise<Account | undefined> {
  const [, top, name] = path.split('/');
  const account = top === 'u' && name ? await findUser(host, name) : undefined;
  return account && homeOf(account.userid) === `/u/${name}` ? account : undefined;
}

async function ownershipOf(host: HostSession, { origin, path, attributes }: SeedFile): Promise<Ownership> {
  const { owner, group } = attributes;
  const account = await (owner === undefined ? userWhoseHomeHolds(host, path) : findUser(host, owner));
  if (owner !== undefined && !account) throw new SeedError(origin, `its owner ${owner} is not among the users.`);
  const gid = group === undefined ? account?.gids[0] : await findGid(host, group);
  if (group !== undefined && gid === undefined) throw new SeedError(origin, `no user is in its group ${group}.`);
  return { ...(account && { uid: account.uid }), ...(gid !== undefined && { gid }) };
}

function tagOf({ attributes: { tag = 'none' } }: SeedFile, page: CodePage | undefined): FileTag | undefined {
  if (tag === 'none') return undefined;
  return tag === 'binary' || !page ? { type: 'binary' } : { type: tag, codeset: page.name };
}

async function plant(host: HostSession, file: SeedFile, path: string): Promise<void> {
  const ownership = await ownershipOf(host, file);
  const { mode, directoryMode } = file.attributes;
  if (file.type === 'file') {
    const { chunks, page } = await toHostBytes(file.source, file.attributes);
    const changes = {
      ...ownership,
      mode: octal(mode ?? ((await file.isExecutable?.()) ? '755' : '644')),
      tag: tagOf(file, page),
    };
    await writeFile(host, path, await saveContent(host, path, chunks), { adjust: (node) => ({ ...node, ...changes }) });
  } else if (file.type === 'symlink') {
    await createSymbolicLink(host, path, file.target);
    await updateNode(host, path, (node) => ({ ...node, ...ownership }), { follow: false });
  } else {
    if ((await findStat(host, path))?.type !== 'directory') await createDirectory(host, path);
    await updateNode(host, path, (node) => ({
      ...node,
      ...ownership,
      ...(directoryMode && { mode: octal(directoryMode) }),
    }));
  }
}

/** Each goes to its own system. `placeOf` may put it elsewhere than at its path, to be moved there later. */
export async function plantFiles(
  host: HostSession,
  files: SeedFile[],
  placeOf = (path: string): string => path,
): Promise<void> {
  const plantOne = (file: SeedFile): Promise<void> =>
    plant({ ...host, system: file.system }, file, placeOf(file.path)).catch((error: unknown) => {
      throw error instanceof FileError ? new SeedError(file.origin, error.message) : error;
    });
  for (const file of files) if (file.type === 'directory') await plantOne(file);
  const leaves = files.filter(({ type }) => type !== 'directory');
  for (let start = 0; start < leaves.length; start += AT_ONCE) {
    const outcomes = await Promise.allSettled(leaves.slice(start, start + AT_ONCE).map(plantOne));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}
