import {
  createDirectory,
  findStat,
  joinPath,
  listFileSystems,
  listPages,
  move,
  removeTree,
  unmount,
} from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { homeOf, type Account } from '@zsandbox/host/users';
import { plantFiles } from '../seed/plant-files';
import type { SeedFile } from '../seed/seed';

/** Trees are built and torn down here, where their owner cannot swap in a link to steer the superuser elsewhere. */
const WORKSHOP = '/.reset';
const TMP = '/tmp';

const isWithin = (path: string, root: string): boolean => path === root || path.startsWith(`${root}/`);
const exists = async (host: HostSession, path: string): Promise<boolean> =>
  (await findStat(host, path, { follow: false })) !== undefined;

async function ownedInTmp(host: HostSession, { uid }: Account): Promise<string[]> {
  const paths: string[] = [];
  if ((await findStat(host, TMP))?.type !== 'directory') return paths;
  for await (const page of listPages(host, TMP))
    paths.push(...page.filter(({ stat }) => stat.uid === uid).map(({ name }) => joinPath(TMP, name)));
  return paths;
}

async function unmountWithin(host: HostSession, roots: string[]): Promise<void> {
  for (const { mountPoint } of (await listFileSystems(host)).reverse())
    if (roots.some((root) => isWithin(mountPoint, root))) await unmount(host, mountPoint);
}

/** The part of a seed that is the user's, beginning with a home directory whether the seed has one or not. */
export function seededFilesOf({ userid }: Account, system: string, seeded: SeedFile[]): SeedFile[] {
  const home = homeOf(userid);
  const here = seeded.filter((file) => file.system === system);
  const inTmp = here.filter(({ path, attributes }) => /^\/tmp\/[^/]+$/.test(path) && attributes.owner === userid);
  const roots = [home, ...inTmp.map(({ path }) => path)];
  return [
    { origin: home, system, path: home, type: 'directory', attributes: {} },
    ...here.filter(({ path }) => roots.some((root) => isWithin(path, root))),
  ];
}

/** Under the control lock: removes the user's home and what they own in /tmp, and puts `fresh` in their place. */
export async function replaceFiles(host: HostSession, account: Account, fresh: SeedFile[]): Promise<void> {
  const staged = (path: string): string => WORKSHOP + path;
  const freshRoots = new Set(fresh.map(({ path }) => path).filter((path) => path.split('/').length === 3));
  // A crash may have left it behind.
  if (await exists(host, WORKSHOP)) await removeTree(host, WORKSHOP);
  await createDirectory(host, WORKSHOP, 0o700);
  try {
    await Promise.all(['/u', TMP].map((parent) => createDirectory(host, staged(parent))));
    await plantFiles(host, fresh, staged);
    const owned = new Set([homeOf(account.userid), ...(await ownedInTmp(host, account))]);
    await unmountWithin(host, [...owned]);
    for (const [index, root] of [...new Set([...owned, ...freshRoots])].entries()) {
      if (owned.has(root) && (await exists(host, root))) await move(host, root, staged(`/old-${index}`));
      if (freshRoots.has(root) && !(await exists(host, root))) await move(host, staged(root), root);
    }
  } finally {
    await removeTree(host, WORKSHOP);
  }
}
