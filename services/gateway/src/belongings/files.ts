import {
  createDirectory,
  FileError,
  findStat,
  listFileSystems,
  move,
  parentPath,
  realPath,
  remove,
  removeTree,
  unmount,
  walk,
  type WalkOptions,
} from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { ADMINISTRATOR, homeOf, userKey, type Account } from '@zsandbox/host/users';
import { plantFiles } from '../seed/plant-files';
import type { SeedFile } from '../seed/seed';

/** Trees are built and torn down here, where their owner cannot swap in a link to steer the superuser elsewhere. */
const WORKSHOP = '/.reset';
const TMP = '/tmp';

/** Where what a user owns counts as theirs: below `top`, but not in the `spared` directories. */
interface Territory {
  top: string;
  spared: Set<string>;
}

const isWithin = (path: string, root: string): boolean => root === '/' || `${path}/`.startsWith(`${root}/`);
const exists = async (host: HostSession, path: string): Promise<boolean> =>
  (await findStat(host, path, { follow: false })) !== undefined;

/** For a file that others have moved, filled or mounted, and which therefore stays as it is. */
function leaveAlone(error: unknown): void {
  if (!(error instanceof FileError)) throw error;
}

async function territoryOf({ data }: HostSession, top: string): Promise<Territory> {
  const homes = (await data.all<Account>(userKey(''))).map(({ value }) => homeOf(value.userid));
  return { top, spared: new Set([WORKSHOP, ...homes]) };
}

/** A directory that holds someone else's file stays. */
async function removeOwned(host: HostSession, { uid }: Account, { top, spared }: Territory): Promise<void> {
  if (!(await exists(host, top))) return;
  const options: WalkOptions = {
    childrenFirst: true,
    shouldEnter: ({ path }) => !spared.has(path),
    onError: leaveAlone,
  };
  for await (const { path, depth, stat } of walk(host, top, options)) {
    if (stat.uid === uid && depth > 0 && !spared.has(path)) await remove(host, path, { id: stat.id }).catch(leaveAlone);
  }
}

/** What the seed gives the user outside their home, with the directories above it. */
function seededIn({ top, spared }: Territory, { userid }: Account, seeded: SeedFile[]): SeedFile[] {
  const lineage = (path: string): string[] => (path === '/' ? [] : [path, ...lineage(parentPath(path))]);
  const wanted = new Set(
    seeded
      .filter(({ path, attributes: { owner = ADMINISTRATOR.userid } }) => owner === userid && isWithin(path, top))
      .map(({ path }) => lineage(path))
      .filter((paths) => !paths.some((path) => spared.has(path)))
      .flat(),
  );
  return seeded.filter(({ path }) => wanted.has(path));
}

/** Replaces nothing, and follows no link that has taken the place of a directory. */
async function fillVacancy(host: HostSession, staged: string, path: string): Promise<void> {
  const parent = parentPath(path);
  if ((await realPath(host, parent)) === parent) await move(host, staged, path, { overwrite: false });
}

async function takeHomeAway(host: HostSession, home: string): Promise<void> {
  for (const { mountPoint } of (await listFileSystems(host)).reverse())
    if (isWithin(mountPoint, home)) await unmount(host, mountPoint);
  if (await exists(host, home)) await move(host, home, `${WORKSHOP}/old`);
}

async function inWorkshop(host: HostSession, work: () => Promise<void>): Promise<void> {
  // A crash may have left it behind.
  if (await exists(host, WORKSHOP)) await removeTree(host, WORKSHOP);
  await createDirectory(host, WORKSHOP, 0o700);
  await work().finally(() => removeTree(host, WORKSHOP));
}

/** Under the control lock: removes the user's home and what they own in /tmp. */
export async function removeFiles(host: HostSession, account: Account): Promise<void> {
  await inWorkshop(host, () => takeHomeAway(host, homeOf(account.userid)));
  await removeOwned(host, account, await territoryOf(host, TMP));
}

/** Under the control lock: returns the user's home, and what they own outside anyone's home, to the seeded state. */
export async function resetFiles(host: HostSession, account: Account, seeded: SeedFile[]): Promise<void> {
  const { system } = host;
  const home = homeOf(account.userid);
  // The superuser owns the system itself.
  const territory = await territoryOf(host, account.uid === ADMINISTRATOR.uid ? TMP : '/');
  const here = seeded.filter((file) => file.system === system);
  const atHome: SeedFile[] = [
    { origin: home, system, path: home, type: 'directory', attributes: {} },
    ...here.filter(({ path }) => isWithin(path, home)),
  ];
  const elsewhere = seededIn(territory, account, here);
  const loose = new Map(elsewhere.map(({ path }, index) => [path, `${WORKSHOP}/${index}`]));
  const staged = (path: string): string => loose.get(path) ?? `${WORKSHOP}/new${path.slice(home.length)}`;

  await inWorkshop(host, async () => {
    await plantFiles(host, [...atHome, ...elsewhere], staged);
    await takeHomeAway(host, home);
    await move(host, staged(home), home);
    await removeOwned(host, account, territory);
    for (const [path, from] of loose) await fillVacancy(host, from, path).catch(leaveAlone);
  });
}
